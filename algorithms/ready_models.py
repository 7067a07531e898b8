"""The models in ``models/``, which ``scripts/build_models.py`` writes."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsProcessingModelAlgorithm

from ..core.text import tr
from .base import Group

FOLDER = Path(__file__).with_name("models")


class ReadyModel(QgsProcessingModelAlgorithm):
    """A model whose id is its file's name. QGIS's own would make an id of the title."""

    def __init__(self, path: Path) -> None:
        super().__init__()
        self._path = path
        self.fromFile(str(path))

    def name(self) -> str:
        return self._path.stem

    def displayName(self) -> str:
        return tr(super().displayName())

    def group(self) -> str:
        return tr(Group.MODELS.value)

    def groupId(self) -> str:
        return Group.MODELS.name.lower()

    def createInstance(self) -> ReadyModel:
        return ReadyModel(self._path)


def ready_models() -> list[ReadyModel]:
    return [ReadyModel(path) for path in sorted(FOLDER.glob("*.model3"))]
