"""The plots' face comes with the library, and the user's own fonts stand behind it."""

import io
from pathlib import Path

import matplotlib as mpl
from matplotlib.figure import Figure
from matplotlib.font_manager import findfont

from hdmrc import display


def test_the_style_finds_its_face_in_the_package_and_keeps_the_user_s_behind_it():
    with mpl.rc_context({"font.family": ["DejaVu Serif"]}):
        display.use_style()
        display.use_style()
        figure = Figure()
        text = figure.text(0, 0, "Plzeň, Київ")  # the face has no Cyrillic
        assert text.get_fontfamily() == ["Book Sans", "DejaVu Serif"]
        assert Path(findfont(text.get_fontproperties())).is_relative_to(display.__path__[0])
        figure.savefig(pdf := io.BytesIO(), format="pdf")
    assert b"BookSans" in pdf.getvalue() and b"DejaVuSerif" in pdf.getvalue()
