"""The models in ``models/``, which ``scripts/build_models.py`` writes."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import QgsProcessing, QgsProcessingModelAlgorithm

from ..core.text import tr
from .base import Group

FOLDER = Path(__file__).with_name("models")


class ReadyModel(QgsProcessingModelAlgorithm):
    """A model whose id is its file's name. QGIS's own would make an id of the title."""

    def __init__(self, path: Path) -> None:
        super().__init__()
        self._path = path
        self.fromFile(str(path))
        self.setHelpContent({part: tr(text) for part, text in self.helpContent().items()})
        for parameter in self.parameterDefinitions():
            parameter.setDescription(tr(parameter.description()))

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

    def processAlgorithm(self, parameters: dict[str, Any], context: Any, feedback: Any) -> Any:
        """Give a temporary file to each output that a later step needs and that is not named."""
        needed = {
            one.name(): QgsProcessing.TEMPORARY_OUTPUT
            for one in self.destinationParameterDefinitions()
            if not one.flags() & one.Flag.FlagOptional and not parameters.get(one.name())
        }
        return super().processAlgorithm({**parameters, **needed}, context, feedback)


def ready_models() -> list[ReadyModel]:
    return [ReadyModel(path) for path in sorted(FOLDER.glob("*.model3"))]
