"""Figures as pictures of a given size."""

from __future__ import annotations

import io
from typing import Any, NamedTuple

from matplotlib.figure import Figure

_DPI = 96


class Size(NamedTuple):
    """In a screen's logical pixels."""

    width: int
    height: int
    ratio: float = 1.0  #: of real pixels to logical ones


def sized_figure(size: Size) -> Figure:
    """Return an empty figure. Its axes are placed by hand, which is far quicker to draw."""
    return Figure(figsize=(size.width / _DPI, size.height / _DPI), dpi=_DPI * size.ratio)


def place_axes(figure: Figure, left: float, right: float, bottom: float, top: float) -> Any:
    """Add plain axes between edges given in pixels; negative ones count from the far side."""
    width, height = figure.get_size_inches() * _DPI
    left, right, bottom, top = left % width, right % width, bottom % height, top % height
    box = left / width, bottom / height, (right - left) / width, (top - bottom) / height
    axes = figure.add_axes(box)
    axes.tick_params(labelsize=8, length=2)
    for side in ("top", "right"):
        axes.spines[side].set_visible(False)
    return axes


def as_png(figure: Figure) -> bytes:
    picture = io.BytesIO()
    figure.savefig(picture, format="png", dpi=figure.dpi, pil_kwargs={"compress_level": 1})
    return picture.getvalue()
