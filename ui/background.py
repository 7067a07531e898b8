"""Work that must not hold up the window: looks at inputs, and runs of algorithms."""

from __future__ import annotations

import traceback
from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from typing import Any, Callable, NamedTuple

from qgis.core import (
    Qgis,
    QgsApplication,
    QgsMessageLog,
    QgsProcessingAlgorithm,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingOutputLayerDefinition,
    QgsProject,
)
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ..algorithms.arguments import Arguments
from ..core.errors import DependencyError, SunAtlasError
from ..core.jit import announce_compiling
from ..core.progress import Progress
from ..core.text import tr


def algorithm(name: str) -> QgsProcessingAlgorithm:
    return QgsApplication.processingRegistry().createAlgorithmById(f"sunatlas:{name}")


def arguments(name: str, values: Mapping[str, Any], in_project: bool = False) -> Arguments:
    """Read values as an algorithm will. Only the main thread may look in the project."""
    context = QgsProcessingContext()
    if in_project:
        context.setProject(QgsProject.instance())
    return Arguments(algorithm(name), dict(values), context)


@dataclass
class Outcome:
    """What a look found, or why it found nothing."""

    value: Any = None
    error: str = ""
    warnings: list[str] = field(default_factory=list)


class Look(QObject):
    """Runs one function at a time on a thread. A new request cancels the one before it."""

    finished = pyqtSignal(object)  #: the ``Outcome`` of the latest request
    said = pyqtSignal(str)
    _returned = pyqtSignal(object, object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._thread = ThreadPoolExecutor(1, thread_name_prefix="sunatlas-look")
        self._latest: _Listener | None = None
        self.until_closed = _Listener()  #: for work that a new request should not undo
        self._returned.connect(self._deliver)

    @property
    def is_busy(self) -> bool:
        return self._latest is not None

    def start(self, work: Callable[[Progress], Any]) -> None:
        self.cancel()
        if not self.until_closed.cancelled:
            self._latest = _Listener()
            self._thread.submit(self._run, work, self._latest)

    def cancel(self) -> None:
        if self._latest is not None:
            self._latest.cancelled, self._latest = True, None

    def close(self) -> None:
        self.until_closed.cancelled = True
        self.cancel()
        self._thread.shutdown(cancel_futures=True)

    def _run(self, work: Callable[[Progress], Any], listener: _Listener) -> None:
        outcome = Outcome(warnings=listener.warnings)
        try:
            listener.check()
            with announce_compiling(_Saying(self.said.emit)):
                outcome.value = work(listener)
        except (DependencyError, ImportError):
            outcome.error = tr("Install the Python packages first, at the top of this panel.")
        except SunAtlasError as error:
            outcome.error = str(error)
        except Exception as error:  # else the field would wait for ever
            QgsMessageLog.logMessage(traceback.format_exc(), "SunAtlas")
            outcome.error = tr("SunAtlas failed here ({cause}). See the log.", cause=error)
        self._returned.emit(listener, outcome)

    def _deliver(self, listener: _Listener, outcome: Outcome) -> None:
        if listener is self._latest:
            self._latest = None
            self.finished.emit(outcome)


class _Listener(Progress):
    def __init__(self) -> None:
        self.cancelled = False
        self.warnings: list[str] = []

    def warn(self, message: str) -> None:
        if message not in self.warnings:
            self.warnings.append(message)

    def is_cancelled(self) -> bool:
        return self.cancelled


class _Saying(Progress):
    def __init__(self, say: Callable[[str], None]) -> None:
        self._say = say

    def info(self, message: str) -> None:
        self._say(message)


class Step(NamedTuple):
    """One run of one of our algorithms, in values that a command line can hold."""

    algorithm: str
    values: Mapping[str, str]
    layers: Mapping[str, str] = {}  #: the outputs to load, with their layers' names


class Run(QObject):
    """Runs steps one after another as QGIS tasks, and loads their results into one group."""

    progressed = pyqtSignal(float)
    said = pyqtSignal(str)
    finished = pyqtSignal(object)  #: an ``Outcome`` whose value says whether every step succeeded

    def __init__(self, steps: Sequence[Step], parent: QObject) -> None:
        super().__init__(parent)
        self._steps, self._done = steps, 0
        self._context, self._feedback = QgsProcessingContext(), _Feedback()
        self._context.setProject(QgsProject.instance())
        self._feedback.said.connect(self.said)
        self._feedback.progressChanged.connect(self._progress)
        self._task: QgsProcessingAlgRunnerTask | None = None

    def start(self) -> None:
        step, project = self._steps[self._done], QgsProject.instance()
        values: dict[str, Any] = dict(step.values)
        for name, title in step.layers.items():
            values[name] = QgsProcessingOutputLayerDefinition(values[name], project)
            values[name].destinationName = title
        self._algorithm = algorithm(step.algorithm)
        self._task = QgsProcessingAlgRunnerTask(
            self._algorithm, values, self._context, self._feedback
        )
        self._task.executed.connect(self._continue)
        QgsApplication.taskManager().addTask(self._task)

    def cancel(self) -> None:
        """Ask the algorithm to stop. Cancelling the task itself races with its start."""
        self._feedback.cancel()

    def close(self) -> None:
        """Stop, and load nothing."""
        task, self._task = self._task, None
        if task is not None and not sip.isdeleted(task):
            task.executed.disconnect(self._continue)
            self.cancel()
            task.waitForFinished(0)
            _abandoned.append((self._context, self._feedback, self._algorithm))

    def _progress(self, percent: float) -> None:
        self.progressed.emit((self._done * 100 + percent) / len(self._steps))

    def _continue(self, succeeded: bool, _results: object) -> None:
        from processing.gui.Postprocessing import handleAlgorithmResults

        self._task, feedback = None, self._feedback
        if succeeded:
            for path in self._context.layersToLoadOnCompletion():  # else QGIS takes the file's name
                self._context.layerToLoadOnCompletionDetails(path).forceName = True
            handleAlgorithmResults(self._algorithm, self._context, QgsProcessingFeedback())
            self._context.setLayersToLoadOnCompletion({})
            self._done += 1
        if succeeded and self._done < len(self._steps) and not feedback.isCanceled():
            self.start()
            return
        error = "" if feedback.isCanceled() else "\n".join(feedback.errors)
        warnings = list(dict.fromkeys(feedback.warnings))
        self.finished.emit(Outcome(self._done == len(self._steps), error, warnings))


# A task only points to these, and QGIS may finish it after its run has been closed.
_abandoned: list[object] = []


class _Feedback(QgsProcessingFeedback):
    said = pyqtSignal(str)

    def __init__(self) -> None:
        super().__init__()
        self.warnings: list[str] = []
        self.errors: list[str] = []

    def pushInfo(self, message: str) -> None:
        QgsMessageLog.logMessage(message, "SunAtlas", Qgis.MessageLevel.Info, False)
        self.said.emit(message)

    def pushWarning(self, message: str) -> None:
        QgsMessageLog.logMessage(message, "SunAtlas", Qgis.MessageLevel.Warning, False)
        self.warnings.append(message)

    def reportError(self, message: str, fatalError: bool = False) -> None:
        self.errors.append(message)
