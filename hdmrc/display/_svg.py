"""Matplotlib's SVG, made fit to stand inside a page of the site, light or dark.

Each grey becomes that mixture of the page's ink and paper. Every other colour stays as it is. The
rules for ``.hdmrc-picture`` are in ``book/_static/cells.css``.
"""

import html
import re
import zlib

_HEAD = re.compile(r".*?<svg [^>]*viewBox=\"0 0 ([\d.]+) ([\d.]+)\"[^>]*>", re.DOTALL)
_NEEDLESS = re.compile(r"<!--.*?-->|<metadata>.*?</metadata>|<style.*?</style>", re.DOTALL)
_DEFINITIONS = re.compile(r"<defs>(.*?)</defs>")
_GREY = re.compile(r"(fill|stroke): #([0-9a-f]{2})\2\2")
_PIXELS_PER_POINT = 1.25  # so that its labels are as large as a live figure's


def picture(svg: str, alt: str) -> str:
    """HTML for an SVG file's text."""
    head = _HEAD.match(svg)
    if not head:
        raise ValueError("This is not an SVG file from Matplotlib.")
    width, height = head.groups()
    body = _tidy(svg[head.end() :], _prefix(alt))
    return (
        f'<svg class="hdmrc-picture" role="img" aria-label="{html.escape(alt)}" '
        f'viewBox="0 0 {width} {height}" width="{float(width) * _PIXELS_PER_POINT:.0f}">{body}'
    )


def flip_book(svg: str, alt: str) -> tuple[str, list[list[str]]]:
    """Take apart an SVG file that has several figures, one on top of another.

    Returns HTML for an empty picture that holds what they share, and each figure in pieces. A piece
    is a tick, a curve or the like, so most pieces come up in many figures.
    """
    whole = picture(svg, alt).removesuffix("</svg>")
    shared = "".join(_DEFINITIONS.findall(whole))
    head, *figures = _DEFINITIONS.sub("", whole).split("<g data-figure>")
    pieces = [re.split(r"(?=<g>)", f"<g>{figure}")[1:] for figure in figures]
    return f"{head}<defs>{shared}</defs><g data-frame></g></svg>", pieces


def _prefix(alt: str) -> str:
    """Names must differ between the pictures of a page, since a hidden one cannot lend its own."""
    return f"p{zlib.crc32(alt.encode()):x}-"


def _tidy(body: str, prefix: str) -> str:
    body = " ".join(_NEEDLESS.sub("", body).split()).replace("> <", "><").strip()
    body = re.sub(r'<g id="figure_\d+">', "<g data-figure>", body)
    body = re.sub(r'<g id="QuadMesh_\d+"', '<g shape-rendering="crispEdges"', body)  # no seams
    body = re.sub(r'<g id="[^"]*"', "<g", body)
    body = body.replace("xlink:href", "href")
    body = re.sub(r' id="| href="#|url\(#', rf"\g<0>{prefix}", body)
    body = re.sub(r' [dxy]="[^"]*"', _two_decimals, body)
    return _GREY.sub(_mixture, body)


def _two_decimals(coordinates: re.Match[str]) -> str:
    return re.sub(r"(\.\d\d)\d+", r"\1", coordinates[0])


def _mixture(grey: re.Match[str]) -> str:
    paint, ink = grey[1], round(100 - int(grey[2], 16) / 2.55)
    plain = {0: "var(--paper)", 100: "currentColor"}
    return f"{paint}: {plain.get(ink, f'color-mix(in srgb, currentColor {ink}%, var(--paper))')}"
