"""Run in the page's Python: zip the compiled form of each module that a first run may import.

Each goes under the name of its source, within the archive that holds it.
"""

import importlib
import importlib.util
import marshal
import sys
import zipfile

FIRST = ["inpage.session", "hdmrc._cli", "hdmrc.paper", "hdmrc.coding", "hdmrc.schemes"]
FIRST += ["numpy.ma", "numpy.random", "tempfile"]
UNCHECKED = (1).to_bytes(4, "little") + bytes(8)  # the header that says not to compare the source

if __name__ == "__main__":
    for name in FIRST:
        importlib.import_module(name)
    modules = {getattr(module, "__file__", None) or "": module for module in sys.modules.values()}
    with zipfile.ZipFile("/folder/compiled.zip", "w") as compiled:
        for path, module in sorted(modules.items()):
            read = getattr(getattr(module, "__loader__", None), "get_data", None)
            if path.endswith(".py") and read:  # or it is built in
                code = compile(read(path), path, "exec")
                name = path.rpartition(".zip/")[2]
                compiled.writestr(
                    name, importlib.util.MAGIC_NUMBER + UNCHECKED + marshal.dumps(code)
                )
