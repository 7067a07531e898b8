"""Small parts that the docks share."""

from __future__ import annotations

import re
from collections.abc import Sequence
from html import escape
from pathlib import Path
from typing import Any, Callable

from qgis.gui import QgsCollapsibleGroupBoxBasic
from qgis.PyQt.QtCore import QObject, QSize, Qt, QTimer, pyqtSignal
from qgis.PyQt.QtGui import QIcon, QPixmap
from qgis.PyQt.QtWidgets import (
    QComboBox,
    QHBoxLayout,
    QLabel,
    QSizePolicy,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

_ICONS = Path(__file__).parents[1] / "icons"
_BOX = "color: #1d2730; background: {}; border-left: 3px solid {}; padding: 3px"
_LOOKS = {
    "plain": "",
    "warning": _BOX.format("#fff4dc", "#e69f00"),
    "error": _BOX.format("#fde8e4", "#c0341d"),
}
_MOST_CHARACTERS = 600
_FOLDERS = re.compile(r"(?<!\S)(?:[A-Za-z]:)?[/\\](?:[^/\\\s]+[/\\])+(?=\S)")


def icon(name: str) -> QIcon:
    return QIcon(str(_ICONS / f"{name}.svg"))


def without_folders(message: str) -> str:
    """Cut each path in a message down to its last name, as a dock is narrow."""
    return _FOLDERS.sub("", message)


def tool_button(picture: str, tip: str, clicked: Callable[[], object], text: str = "") -> Any:
    button = QToolButton()
    button.setIcon(icon(picture))
    button.setToolTip(tip)
    button.setAccessibleName(text or tip)
    if text:
        button.setText(text)
        button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    button.clicked.connect(lambda: clicked())
    return button


def row(*widgets: QWidget, stretched: int | None = 0) -> QHBoxLayout:
    """Lay widgets side by side. The spare width goes to one of them, or with None after them."""
    layout = QHBoxLayout()
    layout.setSpacing(4)
    for index, widget in enumerate(widgets):
        layout.addWidget(widget, int(index == stretched))
    if stretched is None:
        layout.addStretch()
    return layout


def choices(labels: dict[str, str]) -> QComboBox:
    """Return a list of labels whose data are their keys."""
    box = QComboBox()
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    for key, label in labels.items():
        box.addItem(label, key)
    return box


def choose(box: QComboBox, key: object) -> None:
    box.setCurrentIndex(max(box.findData(key), 0))


def delayed(parent: QObject, action: Callable[[], None], milliseconds: int = 250) -> QTimer:
    """Return a timer that acts once the user pauses."""
    timer = QTimer(parent)
    timer.setSingleShot(True)
    timer.setInterval(milliseconds)
    timer.timeout.connect(action)
    return timer


class Note(QLabel):
    """Plain words beside a field. It takes no room while it has none."""

    def __init__(self) -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.setWordWrap(True)
        policy = QSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Minimum)
        policy.setHeightForWidth(True)
        self.setSizePolicy(policy)  # a long path must not widen the dock
        self.say("")

    def say(self, text: str, kind: str = "plain") -> None:
        self.kind = kind if text else "plain"
        is_long = len(text) > _MOST_CHARACTERS
        self.setText(text[:_MOST_CHARACTERS] + "…" * is_long)
        self.setToolTip(f"<p>{escape(text)}</p>" if is_long else "")
        self.setStyleSheet(f"QLabel {{ {_LOOKS[self.kind]} }}")
        self.setHidden(not text)

    def report(self, error: str, warnings: Sequence[str] = ()) -> None:
        words = error or "\n".join(map(without_folders, warnings))
        self.say(words, "error" if error else "warning")


class Picture(QLabel):
    """Shows a PNG that was drawn for its size, and never asks the layout for that size back."""

    resized = pyqtSignal()

    def __init__(self, least_height: int) -> None:
        super().__init__()
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Expanding)
        self.setMinimumHeight(least_height)
        self.setAlignment(Qt.AlignmentFlag.AlignCenter)

    def show_png(self, png: bytes) -> None:
        pixmap = QPixmap()
        pixmap.loadFromData(png)
        pixmap.setDevicePixelRatio(self.devicePixelRatioF())
        self.setPixmap(pixmap)

    def sizeHint(self) -> QSize:
        return self.minimumSize()

    def resizeEvent(self, event: Any) -> None:
        super().resizeEvent(event)
        self.resized.emit()


class Section(QgsCollapsibleGroupBoxBasic):
    """A numbered part of the dock, whose state the project keeps."""

    changed = pyqtSignal()

    def __init__(self, title: str) -> None:
        super().__init__(title)
        # QGIS shows every direct child on unfolding, so hidden fields need a widget of their own.
        body, outer = QWidget(), QVBoxLayout(self)
        outer.setContentsMargins(6, 6, 6, 6)
        outer.addWidget(body)
        self.column = QVBoxLayout(body)
        self.column.setContentsMargins(0, 0, 0, 0)
        self.column.setSpacing(4)

    def add(self, *parts: Any) -> None:
        for part in parts:
            (self.column.addWidget if isinstance(part, QWidget) else self.column.addLayout)(part)

    def state(self) -> dict[str, Any]:
        """Return the settings in a form that JSON holds."""
        raise NotImplementedError

    def restore(self, state: dict[str, Any]) -> None:
        """Show what ``state`` returned; an empty one gives the defaults."""
        raise NotImplementedError
