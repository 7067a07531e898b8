"""Running an atlas's tasks on a Dask cluster.

Dask's client lives on an event loop in a thread of its own. The caller's thread only waits for
it, briefly each time, so that no silent machine can hold up a cancel.
"""

from __future__ import annotations

import asyncio
import pkgutil
import re
import threading
import time
import uuid
from collections import Counter, deque
from collections.abc import Collection, Coroutine, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, CancelledError, Future, wait
from contextlib import closing, contextmanager, suppress
from functools import partial
from typing import Any, TypeVar

from .. import libraries, version
from ..arrays import Array
from ..errors import ClusterError, InputError
from ..progress import Progress
from ..terrain.dem import Dem
from ..text import tr
from . import _worker
from ._job import Collect, Job, Relief
from .tiles import Result, Task

_Value = TypeVar("_Value")

_ADDRESS = re.compile(r"((tcp|tls)://)?([\w.-]+|\[[\da-fA-F:]+\]):(?P<port>\d{1,5})")
_POLL_S = 0.1
_CONNECT_S = 5.0  # for the scheduler to answer, and again for a first worker to join
_ANSWER_S = 60.0  # for a busy machine to answer, or for lost workers to be replaced
_LEAVE_S = 1.0
_LONGEST_SHARE = 64


class Cluster:
    """A connection to a scheduler, for one run of a job."""

    def __init__(self, address: str, job: Job, progress: Progress) -> None:
        self._address, self._job, self._progress = address, job, progress
        self._run = uuid.uuid4().hex
        self._dask = libraries.distributed()
        self._client: Any = None
        self._threads: dict[str, int] = {}  # of each worker that is there now
        self._loop = asyncio.new_event_loop()
        threading.Thread(target=self._serve, name="sunatlas-dask", daemon=True).start()

    def open(self) -> None:
        """Connect, and check that every machine can do the job."""
        self._finish(self._connect())
        self._finish(self._check())
        self._progress.info(
            tr(
                "Cluster: {address}, {workers} workers with {threads} threads in all.",
                address=self._address,
                workers=len(self._threads),
                threads=sum(self._threads.values()),
            )
        )

    def close(self) -> None:
        wait([self._start(self._leave())], _LEAVE_S)

    def run(
        self, dem: Dem, heights_m: Array, tasks: Sequence[Task], collect: Collect, stage: Progress
    ) -> None:
        """Make the tasks. Only a few for each thread are out at a time, which bounds memory."""
        order = self._finish(self._send(_worker.Order(self._run, self._job, heights_m)))
        watch: Future[Any] = self._start(self._watch())
        dealer, collected = _Dealer(tasks), 0
        out: dict[Future[Any], tuple[str, Task]] = {}
        while collected < len(tasks):
            for worker, task in dealer.deal(self._threads, [one for one, _ in out.values()]):
                out[self._start(self._make(order, task, worker))] = worker, task
            stage.check()
            for future in wait([watch, *out], _POLL_S, FIRST_COMPLETED).done:
                result, relief = self._outcome(future)  # the watch ends only by raising
                relief.tell(dem)
                collect(out.pop(future)[1], result)
                collected += 1
                stage.step(collected, len(tasks))
        watch.cancel()

    def _serve(self) -> None:
        asyncio.set_event_loop(self._loop)
        self._loop.run_forever()
        for task in (left := asyncio.all_tasks(self._loop)):
            task.cancel()
        self._loop.run_until_complete(asyncio.gather(*left, return_exceptions=True))
        self._loop.close()

    def _start(self, work: Coroutine[Any, Any, _Value]) -> Future[_Value]:
        return asyncio.run_coroutine_threadsafe(work, self._loop)

    def _finish(self, work: Coroutine[Any, Any, _Value]) -> _Value:
        future = self._start(asyncio.wait_for(work, _ANSWER_S))
        while not wait([future], _POLL_S).done:
            self._progress.check()
        return self._outcome(future)

    def _outcome(self, future: Future[_Value]) -> _Value:
        try:
            return future.result()
        except ClusterError:
            raise
        except self._dask.KilledWorker as error:
            raise ClusterError(
                tr(
                    "Several workers of {address} died on the same tile. See their logs, and give "
                    "each more memory or fewer threads.",
                    address=self._address,
                )
            ) from error
        except (OSError, asyncio.TimeoutError, CancelledError) as error:
            raise ClusterError(
                tr(
                    "The cluster at {address} has stopped answering. Restart it and run again.",
                    address=self._address,
                )
            ) from error
        except Exception as error:
            machine = tr("The cluster at {address}", address=self._address)
            raise _worker.blame(machine, error) from error

    async def _connect(self) -> None:
        try:
            self._client = self._dask.Client(
                self._address, asynchronous=True, set_as_default=False, timeout=_CONNECT_S
            )
            await asyncio.wait_for(self._client, _CONNECT_S + 1)
        except Exception as error:
            raise ClusterError(
                tr(
                    "Cannot reach a Dask scheduler at {address} ({cause}). Check the address, that "
                    "the scheduler runs, and any firewall or TLS settings; or leave SCHEDULER "
                    "empty to run on this machine.",
                    address=self._address,
                    cause=str(error) or tr("no answer"),
                )
            ) from error
        await self._find_workers(_CONNECT_S)

    async def _find_workers(self, patience_s: float) -> None:
        deadline = time.monotonic() + patience_s
        while True:
            self._threads = await asyncio.wait_for(self._client.nthreads(), _ANSWER_S)
            if self._threads:
                return
            if time.monotonic() > deadline:
                raise ClusterError(
                    tr(
                        "The scheduler at {address} has no workers. "
                        "Start some with 'dask worker {address}', and run again.",
                        address=self._address,
                    )
                )
            await asyncio.sleep(_POLL_S)

    async def _watch(self) -> None:
        while True:
            await asyncio.sleep(1)
            await self._find_workers(_ANSWER_S)

    async def _check(self) -> None:
        # The standard library asks, since another version may lack any function of ours.
        ask = partial(pkgutil.resolve_name, f"{version.__name__}:VERSION")
        try:  # the scheduler, too, loads the tasks that it passes on
            found = await self._client.run_on_scheduler(ask)
        except ImportError as error:
            found = error
        _check_answer(tr("Scheduler {address}", address=self._address), found)
        for question in (ask, partial(_worker.check, self._job)):
            answers = await self._client.run(question, on_error="return")
            for address, answer in answers.items():
                if not isinstance(answer, self._dask.comm.CommClosedError):  # it has just left
                    _check_answer(_worker.worker_name(address), answer)

    async def _send(self, order: _worker.Order) -> Any:
        """Send the order once. As a task's result, unlike scattered data, it outlives a worker."""
        return self._client.submit(partial(_worker.Order, *order), key=f"order-{self._run}")

    async def _make(self, order: Any, task: Task, worker: str) -> tuple[Result, Relief]:
        work, key = partial(_worker.make, task=task), f"tile-{uuid.uuid4().hex}"
        return await self._client.submit(
            work, order, key=key, workers=[worker], allow_other_workers=True
        )

    async def _leave(self) -> None:
        try:
            if self._threads:
                with suppress(Exception):
                    await asyncio.wait_for(self._client.run(_worker.end, self._run), _CONNECT_S)
            with suppress(Exception):
                await asyncio.wait_for(self._client.close(), _CONNECT_S)
        finally:
            self._loop.call_soon(self._loop.call_soon, self._loop.stop)


@contextmanager
def connect(address: str, job: Job | None, progress: Progress) -> Iterator[Cluster]:
    """Yield a cluster that is fit for the job, or raise what is wrong with it."""
    spelt = _ADDRESS.fullmatch(address)
    if not spelt or not 0 < int(spelt["port"]) < 2**16:
        raise InputError(
            tr(
                "SCHEDULER is '{address}'. Give a Dask scheduler's address as tcp://host:port or "
                "tls://host:port, or leave it empty to run on this machine.",
                address=address,
            )
        )
    if job is None:
        raise InputError(
            tr("Workers cannot read an archive that is only in memory. Write it to a file first.")
        )
    with closing(Cluster(address, job, progress)) as cluster:
        cluster.open()
        yield cluster


def _check_answer(machine: str, answer: object) -> None:
    if isinstance(answer, str) and answer != version.VERSION:
        answer = _worker.another_version(answer, version.VERSION)
    if isinstance(answer, Exception):
        raise _worker.blame(machine, answer)


class _Dealer:
    """Gives each worker runs of successive tasks, which share horizons, skies and far terrain."""

    def __init__(self, tasks: Sequence[Task]) -> None:
        self._undealt = deque(tasks)
        self._shares: dict[str, deque[Task]] = {}

    def deal(self, threads: dict[str, int], busy: Collection[str]) -> Iterator[tuple[str, Task]]:
        """Yield the tasks that bring each worker to two a thread. ``busy`` names it once a task."""
        for gone in set(self._shares).difference(threads):
            self._undealt.extend(self._shares.pop(gone))
        load = Counter(busy)
        for worker, count in threads.items():
            for _ in range(2 * count - load[worker]):
                if share := self._share(worker, len(threads)):
                    yield worker, share.popleft()

    def _share(self, worker: str, workers: int) -> deque[Task]:
        share = self._shares.setdefault(worker, deque())
        if not share and self._undealt:
            count = min(len(self._undealt) // (2 * workers) + 1, _LONGEST_SHARE)
            share.extend(self._undealt.popleft() for _ in range(count))
        return share or max(self._shares.values(), key=len)
