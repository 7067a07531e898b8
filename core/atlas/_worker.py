"""What a Dask worker runs. It opens a job's inputs at its first task, and keeps them open."""

from __future__ import annotations

import threading
import weakref
from collections import deque
from contextlib import ExitStack
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from .. import libraries
from ..archive.opening import open_archive
from ..arrays import Array
from ..errors import ClusterError, SunAtlasError
from ..progress import Progress
from ..raster.reader import Raster
from ..terrain.dem import Dem
from ..text import tr
from ._fingerprints import contents, engine
from ._job import Job, Relief
from .air import UNNEEDED, Air
from .plan import narrow, prepare
from .tiles import Result, Task, TileMaker

_IDLE_S = 600  # a client that was killed never says that its run is over

_lock = threading.Lock()
_benches: dict[str, _Bench] = {}
_ended: deque[str] = deque(maxlen=1000)


class Order(NamedTuple):
    """One run of a job."""

    run: str
    job: Job
    heights_m: Array  #: of the nodes; to find them, each worker might have to read the whole DEM


def check(job: Job) -> None:
    """Raise ``ClusterError`` unless this process has the client's code and sees its files."""
    if engine() != job.engine:
        raise another_version(engine(), job.engine)
    for files in job.files:
        here = contents(list(files))
        for path in sorted(files, key=here.__contains__):  # the missing first
            if here.get(path) != files[path]:
                raise _unseen(path, path in here)


def another_version(found: str, wanted: str) -> ClusterError:
    return ClusterError(
        tr(
            "It has SunAtlas {found}, but this run has {wanted}. "
            "Install the same wheel on every machine, and restart the cluster.",
            found=found,
            wanted=wanted,
        )
    )


def blame(machine: str, error: BaseException) -> ClusterError:
    """Return the error that names the machine on which another arose."""
    if isinstance(error, SunAtlasError):
        return ClusterError(f"{machine}: {error}")
    return ClusterError(
        tr(
            "{machine} failed ({cause}). See its log, and check that every machine has GDAL's "
            "Python bindings, and the same versions of SunAtlas and Dask.",
            machine=machine,
            cause=f"{type(error).__name__}: {error}",
        )
    )


def worker_name(address: str) -> str:
    return tr("Worker {address}", address=address)


def make(order: Order, task: Task) -> tuple[Result, Relief]:
    """Run one task."""
    worker = libraries.distributed().get_worker()
    try:
        _Told(order.run).check()
        with _lock:
            bench = _benches.setdefault(order.run, _Bench())
        return bench.make(order, task, worker.state.nthreads)
    except Exception as error:
        raise blame(worker_name(worker.address), error) from error


def end(run: str) -> None:
    """Stop a run's tasks, and let go of its memory and files."""
    _ended.append(run)
    _benches.pop(run, None)


def _unseen(path: str, differs: bool) -> ClusterError:
    if differs:
        fault = tr("Its {path} is not the same as this machine's.", path=path)
    else:
        fault = tr("It cannot read {path}.", path=path)
    way_out = tr("Put the inputs where every worker finds them under the same name.")
    return ClusterError(f"{fault} {way_out}")


class _Told(Progress):
    """Is cancelled once the client has ended the run."""

    def __init__(self, run: str) -> None:
        self._run = run

    def is_cancelled(self) -> bool:
        return self._run in _ended


class _Bench:
    """One run's open inputs, which the worker's threads share."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._opened: tuple[Dem, TileMaker] | None = None
        self._expiry: threading.Timer | None = None
        self._stack = ExitStack()
        weakref.finalize(self, self._stack.close)

    def make(self, order: Order, task: Task, threads: int) -> tuple[Result, Relief]:
        try:
            with self._lock:
                dem, maker = self._opened = self._opened or self._open(order, threads)
            return maker.make(task), Relief.of(dem)
        finally:
            self._put_off_expiry(order.run)

    def _open(self, order: Order, threads: int) -> tuple[Dem, TileMaker]:
        job, progress = order.job, _Told(order.run)
        check(job)  # this worker may have joined after the client checked the others
        settings = replace(job.settings, threads=threads)
        dem = Dem(Raster(*job.dem), "m")
        dem.metres_per_unit = job.metres_per_unit
        archive = open_archive(job.archive, job.options, progress)
        if len(archive.files) != job.archive_files:
            raise _unseen(job.archive, differs=True)
        air = UNNEEDED
        if "PVOUT" in job.layers:
            raster = Raster(*job.air_temperature) if job.air_temperature else None
            lapse = settings.downscaling.elevation_correction
            air = Air.choose(archive, settings.plant, raster, lapse, progress)
        nearby = narrow(archive, dem, job.window, progress)
        nearby = replace(nearby, height_m=np.nan_to_num(order.heights_m))
        preparing = prepare(nearby, job.span, dem, None, settings, progress, air)
        plan = self._stack.enter_context(preparing)
        gaps = plan.gaps._replace(usable=plan.gaps.usable & np.isfinite(order.heights_m))
        plan = replace(plan, gaps=gaps, heights_m=order.heights_m)
        return dem, TileMaker(dem, plan, job.layers, progress)

    def _put_off_expiry(self, run: str) -> None:
        with _lock:
            if self._expiry is not None:
                self._expiry.cancel()
            self._expiry = threading.Timer(_IDLE_S, _benches.pop, [run, None])
            self._expiry.daemon = True
            self._expiry.start()
