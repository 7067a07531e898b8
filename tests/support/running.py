"""Running algorithms as users do."""

import os
import subprocess
from pathlib import Path

from qgis.core import QgsProcessingFeedback

from .data import ROOT


class Log(QgsProcessingFeedback):
    """Keeps what an algorithm says."""

    def __init__(self):
        super().__init__()
        self.lines, self.warnings = [], []

    def pushInfo(self, message):
        self.lines.append(message)

    def pushWarning(self, message):
        self.lines.append(message)
        self.warnings.append(message)

    @property
    def text(self):
        return "\n".join(self.lines)


def run(algorithm, log=None, **parameters):
    """Run ``sunatlas:<algorithm>`` by its id. A refusal raises ``QgsProcessingException``."""
    from qgis import processing

    values = {
        name: str(value) if isinstance(value, Path) else value for name, value in parameters.items()
    }
    return processing.run(f"sunatlas:{algorithm}", values, feedback=log or Log())


def qgis_process(*arguments, environment=None, **parameters):
    """Run the real program, and return the finished process."""
    values = ["--", *(f"{name}={value}" for name, value in parameters.items())]
    return subprocess.run(
        [ROOT / "scripts/qgis-process", *arguments, *(values if parameters else [])],
        capture_output=True,
        text=True,
        env={**os.environ, **(environment or {})},
        timeout=600,
    )
