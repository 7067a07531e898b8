"""The foot of the dock: the estimate, Run and Cancel, progress, and what came of it."""

from __future__ import annotations

from html import escape
from pathlib import Path

from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtWidgets import QLabel, QProgressBar, QPushButton, QVBoxLayout, QWidget

from ..core.text import tr
from .widgets import Note, icon, row


class Footer(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.estimate, self.note, self.links = Note(), Note(), QLabel()
        self.run, self.cancel = QPushButton(icon("run"), tr("Run")), QPushButton(tr("Cancel"))
        self.copy = QPushButton(tr("Copy as qgis_process command"))
        self.bar = QProgressBar()
        self.links.setOpenExternalLinks(True)
        self.run.setStyleSheet("font-weight: bold")
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 2, 2, 0)
        layout.setSpacing(4)
        for part in (self.note, self.links, self.estimate):
            layout.addWidget(part)
        layout.addLayout(row(self.run, self.copy))
        layout.addLayout(row(self.bar, self.cancel))
        self.show_idle()

    def allow(self, is_ready: bool, words: str) -> None:
        self.run.setEnabled(is_ready)
        self.copy.setEnabled(is_ready)
        self.estimate.say(words)

    def show_forecast(self, seconds: float, size_bytes: float) -> None:
        words = tr("About {time}, and {size} of disk.", time=_time(seconds), size=_size(size_bytes))
        self.allow(True, words)

    def show_idle(self) -> None:
        self._show(is_running=False)

    def show_running(self) -> None:
        self._show(is_running=True)

    def show_progress(self, percent: float) -> None:
        self.bar.setValue(round(percent))

    def show_results(self, folder: Path, report: Path | None) -> None:
        links = [_link(folder, tr("Open the folder"))]
        links += [_link(report, tr("Validation report"))] if report else []
        self.links.setText(f"<b>{escape(tr('Done.'))}</b> " + " · ".join(links))
        self.links.show()

    def _show(self, is_running: bool) -> None:
        self.bar.setValue(0)
        self.note.say("")
        self.links.hide()
        for part in (self.run, self.copy):
            part.setHidden(is_running)
        for part in (self.bar, self.cancel):
            part.setHidden(not is_running)


def _link(path: Path, text: str) -> str:
    address = bytes(QUrl.fromLocalFile(str(path)).toEncoded()).decode()
    return f'<a href="{escape(address)}">{escape(text)}</a>'


def _time(seconds: float) -> str:
    if seconds < 55:
        return f"{max(5 * round(seconds / 5), 5)} s"
    return f"{seconds / 60:.0f} min" if seconds < 5400 else f"{seconds / 3600:.1f} h"


def _size(size_bytes: float) -> str:
    if size_bytes < 1e9:
        return tr("{count:.0f} MB", count=max(size_bytes / 1e6, 1))
    return tr("{count:.1f} GB", count=size_bytes / 1e9)
