"""What every algorithm shares: its description, its log, and the one place where errors surface."""

from __future__ import annotations

from enum import Enum
from html import escape
from pathlib import Path
from typing import Any, ClassVar

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingParameterDefinition,
)
from qgis.PyQt.QtGui import QIcon

from ..core.errors import SunAtlasError
from ..core.jit import announce_compiling
from ..core.libraries import unusable
from ..core.progress import Progress
from ..core.text import tr
from .arguments import Arguments
from .styles import style_on_loading

ICON = str(Path(__file__).parents[1] / "icons" / "sunatlas.svg")


class Group(Enum):
    """The folders of the toolbox."""

    ATLAS = "Atlas"
    ARCHIVES = "Archives"
    STATIONS = "Ground stations"
    STEPS = "Single steps"
    PLANNING = "Planning"
    ACCESS = "Electricity access"
    MODELS = "Ready models"
    SETUP = "Set-up"


class Algorithm(QgsProcessingAlgorithm):
    """A subclass describes itself, declares its parameters, and makes one call into ``core``.

    It imports the heavy parts of ``core`` inside ``compute``, so that QGIS can list it quickly
    and even where numba or pvlib is missing.
    """

    ID: ClassVar[str]
    GROUP: ClassVar[Group]

    def displayName(self) -> str:
        raise NotImplementedError

    def explanation(self) -> str:
        """Return the help as plain text, with an empty line between paragraphs."""
        raise NotImplementedError

    def declare(self) -> list[QgsProcessingParameterDefinition]:
        """Return the parameters and outputs, in the dialog's order."""
        raise NotImplementedError

    def compute(self, arguments: Arguments, progress: Progress) -> dict[str, Any]:
        """Do the work and return the outputs by name."""
        raise NotImplementedError

    def name(self) -> str:
        return self.ID

    def group(self) -> str:
        return tr(self.GROUP.value)

    def groupId(self) -> str:
        return self.GROUP.name.lower()

    def icon(self) -> QIcon:
        return QIcon(ICON)

    def svgIconPath(self) -> str:
        return ICON

    def shortHelpString(self) -> str:
        return escape(self.explanation(), quote=False)

    def createInstance(self) -> Algorithm:
        return type(self)()

    def initAlgorithm(self, config: dict[str, Any] | None = None) -> None:
        for parameter in self.declare():
            self.addParameter(parameter)

    def checkParameterValues(
        self, parameters: dict[str, Any], context: QgsProcessingContext
    ) -> tuple[bool, str]:
        """Check as QGIS does, but leave raster files to the engine, which never writes to them."""
        arguments = Arguments(self, parameters, context)
        for definition in self.parameterDefinitions():
            name = definition.name()
            value = parameters.get(name)
            if not arguments.names_raster_files(name) and not definition.checkValueIsAcceptable(
                value, context
            ):
                return False, _refusal(definition, value)
        return True, ""

    def processAlgorithm(
        self,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback | None,
    ) -> dict[str, Any]:
        progress = _Feedback(feedback or QgsProcessingFeedback())
        for name in parameters:
            if self.parameterDefinition(name) is None:
                progress.warn(tr("{name} is not a parameter here, and is ignored.", name=name))
        try:
            with announce_compiling(progress):
                results = self.compute(Arguments(self, parameters, context), progress)
            style_on_loading(self, results, context)
            return results
        except SunAtlasError as error:
            message = str(error)
        except ModuleNotFoundError as error:
            message = str(unusable(str(error.name).split(".")[0], error))
        except MemoryError:
            message = tr("The memory ran out. Choose a smaller area or span, or fewer THREADS.")
        raise QgsProcessingException(message)


def _refusal(definition: QgsProcessingParameterDefinition, value: object) -> str:
    if value is None:
        return tr(
            "{name} ({label}) is needed.", name=definition.name(), label=definition.description()
        )
    if definition.type() == "enum":
        way_out = tr("Choose among {words}.", words=", ".join(definition.options()))
    elif definition.type() == "number":
        low, high = definition.minimum(), definition.maximum()
        way_out = tr("Give a number from {low:g} to {high:g}.", low=low, high=high)
    else:
        way_out = tr("Check its spelling, and that QGIS can open it if it is a file.")
    refused = tr("{name} cannot be '{value}'.", name=definition.name(), value=value)
    return f"{refused} {way_out}"


class _Feedback(Progress):
    def __init__(self, feedback: QgsProcessingFeedback) -> None:
        self._feedback = feedback

    def info(self, message: str) -> None:
        self._feedback.pushInfo(message)

    def warn(self, message: str) -> None:
        self._feedback.pushWarning(message)

    def advance(self, fraction: float) -> None:
        self._feedback.setProgress(100 * fraction)

    def is_cancelled(self) -> bool:
        return bool(self._feedback.isCanceled())
