"""Write homework with each student's own numbers, and mark it. See docs/homework.md."""

import argparse
import io
import re
import sys
from pathlib import Path

from coursework.drawing import set_name, set_names
from coursework.marking import mark
from coursework.writing import write

from hdmrc import HdmrcError


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=__doc__)
    commands = parser.add_subparsers(dest="command", required=True)
    writer = commands.add_parser("write", help="write a set for a class, or add late students")
    writer.add_argument("class_list", type=Path, help="a class list, or a gradebook's export")
    sets = f"one of {', '.join(set_names())}; picks such as week1/2,week3/1; or a folder of yours"
    writer.add_argument("--set", dest="choice", metavar="SET", required=True, help=sets)
    writer.add_argument("--out", dest="folder", type=Path, help="default: _homework/SET")
    writer.add_argument("--title", help="a heading in place of the set's name")
    writer.add_argument("--note", help="plain text for the top of every sheet, such as a due date")
    writer.add_argument("--force", action="store_true", help="trust the names in the list")
    marker = commands.add_parser("mark", help="write marks.csv, and feedback for each student")
    marker.add_argument("folder", type=Path, help="the folder that write made")
    marker.add_argument("answers", type=Path, nargs="*", help="zips, folders, files or tables")
    marker.add_argument("--gradebook", type=Path, metavar="TABLE", help="an export of the class")
    marker.add_argument("--column", metavar="TITLE", help="the gradebook's column for the totals")
    marker.add_argument("--amend", type=Path, metavar="TABLE", help="answers to use instead")
    for option, what in (("--withdraw", "amendments"), ("--forget", "work")):
        marker.add_argument(option, nargs="+", default=[], metavar="ID", help=f"drop their {what}")
    marker.add_argument("--force", action="store_true", help="trust work that looks mixed up")
    for command in (writer, marker):
        command.add_argument("--id-column", metavar="TITLE", help="the title above the ids")
        command.add_argument("--encoding", help="that of a table that is not UTF-8, such as cp1250")
    return parser


def main(arguments: list[str] | None = None) -> int:
    """Returns 0 if all is well, 1 if some work needs a person, and 2 if nothing was written."""
    parser = _parser()
    options = vars(parser.parse_args(arguments))
    try:
        if options.pop("command") == "write":
            name = re.sub("[/,]", "-", set_name(options["choice"]))
            options["folder"] = options["folder"] or Path("_homework", name)
            print(*write(**options), sep="\n")
            return 0
        if options["column"] and not options["gradebook"]:
            parser.error("--column needs --gradebook")
        report = mark(options.pop("folder"), *options.pop("answers"), **options)
    except (HdmrcError, OSError, KeyboardInterrupt) as error:
        cause = str(error) or "Interrupted."
        if isinstance(error, OSError):
            cause = f"{error.filename2 or error.filename or 'Cannot write'}: {error.strerror}."
        print("Nothing was written.", cause, sep="\n", file=sys.stderr)
        return 2
    print(report, flush=True)
    if report.faults:
        print("For you to settle:", *dict.fromkeys(report.faults), sep="\n  ", file=sys.stderr)
    return 1 if report.faults else 0


if __name__ == "__main__":
    if isinstance(sys.stdout, io.TextIOWrapper):  # its encoding may lack a name's letters
        sys.stdout.reconfigure(errors="backslashreplace")
    sys.exit(main())
