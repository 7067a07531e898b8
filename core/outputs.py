"""Outputs appear whole or not at all, and never replace an input."""

from __future__ import annotations

import os
import uuid
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Union

from .errors import OutputError
from .text import tr

PathLike = Union[str, "os.PathLike[str]"]

# GDAL and QGIS keep statistics and overviews in these; an earlier result's would mislead.
_SIDECARS = (".aux.xml", ".ovr", ".msk")


class Outputs:
    """The files of one run, written under hidden names until all of them are complete."""

    def __init__(self, inputs: Iterable[PathLike] = ()) -> None:
        self._inputs: set[Path] = set()
        self._drafts: dict[Path, Path] = {}
        self.protect(inputs)

    def protect(self, inputs: Iterable[PathLike]) -> None:
        """Refuse to write over any of these files."""
        self._inputs.update(Path(path).resolve() for path in inputs)
        for target in self._inputs.intersection(self._drafts):
            raise unwritable(target, tr("it is an input of this run"))

    def draft(self, path: PathLike) -> Path:
        """Return where to write what will become ``path``, having checked that this can be done."""
        target = Path(path).resolve()
        if target in self._inputs:
            raise unwritable(path, tr("it is an input of this run"))
        if target in self._drafts:
            raise unwritable(path, tr("it is named for two outputs"))
        draft = target.with_name(f".{target.stem[:40]}.{uuid.uuid4().hex[:8]}.part{target.suffix}")
        with writing(path):
            if target.exists() and not (target.is_file() and os.access(target, os.W_OK)):
                raise unwritable(path, tr("it is a folder or a read-only file"))
            draft.touch()
            draft.unlink()
        self._drafts[target] = draft
        return draft

    @property
    def drafts(self) -> list[Path]:
        """The hidden files, which stay behind if the process is killed."""
        return list(self._drafts.values())

    def check(self, paths: Iterable[PathLike]) -> None:
        """Raise now, before long work, what ``draft`` would raise for these later."""
        trial = Outputs(self._inputs)
        for path in paths:
            trial.draft(path)

    def _publish(self) -> None:
        """Rename every draft. If one fails (another program holds its target), undo the rest."""
        earlier = {target: draft.with_suffix(".old") for target, draft in self._drafts.items()}
        with ExitStack() as undo:
            for target, draft in self._drafts.items():
                with writing(target):
                    if target.exists():
                        target.replace(earlier[target])
                        undo.callback(earlier[target].replace, target)
                    draft.replace(target)
                    undo.callback(target.replace, draft)
            undo.pop_all()
        _remove([*earlier.values(), *_sidecars(self._drafts)])

    def _discard(self) -> None:
        _remove([*self._drafts.values(), *_sidecars(self._drafts.values())])


@contextmanager
def atomic_outputs(inputs: Iterable[PathLike] = ()) -> Iterator[Outputs]:
    """Give the drafts their names if the block succeeds, and remove them if it does not."""
    outputs = Outputs(inputs)
    try:
        yield outputs
        outputs._publish()
    finally:
        outputs._discard()


@contextmanager
def writing(path: PathLike) -> Iterator[None]:
    """Report a failure of the operating system as a failure to write ``path``."""
    try:
        yield
    except OSError as error:
        raise unwritable(path, error.strerror or error) from error


def unwritable(path: PathLike, cause: object) -> OutputError:
    """Return the error for an output that cannot be written."""
    return OutputError(
        tr(
            "Cannot write {path}: {cause}. Choose another name, in a folder that exists, "
            "that you may write to and that has room.",
            path=path,
            cause=str(cause).rstrip("."),
        )
    )


def _sidecars(paths: Iterable[Path]) -> list[Path]:
    return [path.with_name(path.name + suffix) for path in paths for suffix in _SIDECARS]


def _remove(paths: Iterable[Path]) -> None:
    for path in paths:
        with suppress(OSError):
            path.unlink()
