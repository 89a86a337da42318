"""Plots as images within a page."""

from __future__ import annotations

import base64
import io
import warnings
from collections.abc import Callable
from typing import TYPE_CHECKING

from pyges.drawing.colours import GREY, INK
from pyges.report.parts import Image, Picture

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# Inches. Shrunk to a phone, the wide drawing's text would be too small, so there are two.
_NARROW, _WIDE = 3.8, 9.2
_PIXELS_AN_INCH = 108
_MOST_VERTICES = 10_000

_STYLE = {
    "svg.fonttype": "none",  # the browser sets the text, and has fonts for every script
    "svg.hashsalt": "pyges",  # the same result gives the same page
    "font.size": 9,
    "font.sans-serif": ["DejaVu Sans", "Verdana", "Arial"],
    "text.color": INK,
    "axes.labelcolor": INK,
    "axes.edgecolor": GREY,
    "xtick.color": GREY,
    "ytick.color": GREY,
    "xtick.labelcolor": INK,
    "ytick.labelcolor": INK,
}


def picture(
    title: str, caption: str, draw: Callable[[Axes], object], height: float, wide: bool = True
) -> Picture:
    """Draw a plot so many inches high, for half of the page's width or for all of it."""
    narrow = _image(draw, _NARROW, height)
    return Picture(title, caption, narrow, _image(draw, _WIDE, height) if wide else None)


def _image(draw: Callable[[Axes], object], width: float, height: float) -> Image:
    from matplotlib import style
    from matplotlib.figure import Figure

    svg = io.BytesIO()
    with style.context(["default", _STYLE]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        figure = Figure((width, height), layout="constrained")
        ax = figure.subplots()
        draw(ax)
        ax.set_title("", loc="left")  # the page has a heading instead
        for shapes in ax.collections:
            # Thousands of bars weigh less as pixels.
            vertices = sum(len(path) for path in shapes.get_paths())
            shapes.set_rasterized(vertices > _MOST_VERTICES)
        blank = dict.fromkeys(["Creator", "Date", "Format", "Type"])
        figure.savefig(svg, format="svg", dpi=200, metadata=blank)
    url = "data:image/svg+xml;base64," + base64.b64encode(svg.getvalue()).decode()
    return Image(url, round(width * _PIXELS_AN_INCH), round(height * _PIXELS_AN_INCH))
