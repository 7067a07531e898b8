"""Installing the packages that the host lacks into a private folder, leaving its own untouched."""

from __future__ import annotations

import importlib
import json
import os
import re
import shutil
import subprocess  # nosec B404
import sys
import tempfile
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from importlib import machinery, metadata
from pathlib import Path

from . import libraries
from .errors import DependencyError
from .outputs import writing
from .progress import SILENT, Progress
from .text import tr

#: Never installed, whatever asks for them.
_PROTECTED = ("numpy", "osgeo", "PyQt5", "PyQt6", "qgis")
#: The resolver is held to the host's versions of these, so that what it picks works with them.
_PINNED = ("numpy", "scipy", "pandas", "matplotlib")
_POLL_S = 0.2
_LOAD = "import importlib, sys; [importlib.import_module(name) for name in sys.argv[1:]]"


@dataclass(frozen=True)
class Installation:
    """Where packages go, and where they come from."""

    folder: Path
    wheels: Path | None = None  #: a folder to take them from, in place of pip's index
    environment: Mapping[str, str] = field(default_factory=dict, repr=False)  #: such as a proxy


def install(
    requirements: Mapping[str, str], settings: Installation, progress: Progress = SILENT
) -> list[str]:
    """Install ``{module: requirement}``, and return the names and versions in the folder.

    The folder is replaced only once a separate Python has imported every module from a draft.
    """
    folder = settings.folder
    with writing(folder):
        folder.parent.mkdir(parents=True, exist_ok=True)
        scratch = Path(tempfile.mkdtemp(prefix=".draft-", dir=folder.parent))
    try:
        python, draft = _Python(settings, scratch, progress), scratch / "packages"
        with writing(folder):
            _fetch(python, requirements, draft)
            _drop_what_the_host_has(draft, python.path, requirements)
            progress.step(0.85, 1)
            python.check(["-c", _LOAD, *requirements], tr("the new packages do not load"), draft)
            progress.step(0.95, 1)
            _publish(draft, folder, scratch / "earlier")
    finally:
        shutil.rmtree(scratch, ignore_errors=True)
    return sorted(
        f"{one.metadata['Name']} {one.version}"
        for one in metadata.distributions(path=[str(folder)])
    )


def find_python() -> Path:
    """Return the host's interpreter. On Windows and macOS, ``sys.executable`` is QGIS itself."""
    executable = Path(sys.executable or "qgis")
    if executable.name.lower().startswith("python") and executable.is_file():
        return executable
    major, minor = sys.version_info[:2]
    names = (f"python{major}.{minor}", "python3", "python3.exe", "python.exe", "python")
    beside = executable.resolve().parent
    for folder in (Path(sys.prefix, "bin"), Path(sys.prefix), beside / "bin", beside):
        for name in names:
            if (folder / name).is_file():
                return folder / name
    raise _failure(tr("no Python program was found in {folder}", folder=sys.prefix))


class _Python:
    """Runs the host's interpreter, seeing the packages that the host sees."""

    def __init__(self, settings: Installation, scratch: Path, progress: Progress) -> None:
        self.settings, self.scratch, self.progress = settings, scratch, progress
        self.path = [entry for entry in sys.path if entry and Path(entry) != settings.folder]
        self._program = find_python()

    def check(self, arguments: Sequence[str], fault: str, first: Path | None = None) -> None:
        succeeded, output = self.run(arguments, first)
        if not succeeded:
            raise _failure(fault, output)

    def run(self, arguments: Sequence[str], first: Path | None = None) -> tuple[bool, str]:
        """Return whether the program succeeded, and what it wrote. Cancelling ends it."""
        path = os.pathsep.join([*([str(first)] if first else []), *self.path])
        environment = {**os.environ, **self.settings.environment, "PYTHONPATH": path}
        environment.update(PIP_USER="0", PIP_REQUIRE_VIRTUALENV="0", PYTHONIOENCODING="utf-8")
        with tempfile.TemporaryFile(dir=self.scratch) as log:
            process = subprocess.Popen(  # nosec B603
                [str(self._program), *arguments],
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=subprocess.STDOUT,
                cwd=self.scratch,
                env=environment,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
            try:
                while process.poll() is None:
                    self.progress.check()
                    with suppress(subprocess.TimeoutExpired):
                        process.wait(_POLL_S)
            finally:
                process.kill()
                process.wait()
            log.seek(0)
            return process.returncode == 0, log.read().decode(errors="replace")


def _fetch(python: _Python, requirements: Mapping[str, str], draft: Path) -> None:
    no_pip = tr("this Python has no pip (on Debian and Ubuntu, install python3-pip)")
    python.check(["-m", "pip", "--version"], no_pip)
    command, wanted = _pip_install(python), list(requirements.values())
    python.progress.info(tr("Looking for {packages}.", packages=", ".join(wanted)))
    python.progress.step(0.05, 1)
    # pip takes a broken package for an installed one, so it is asked what is lacking only if
    # the host has none of these. Otherwise it fetches everything, and the surplus is dropped.
    if not any(_host_has(module, python.path) for module in requirements):
        wanted = _lacking(python, command, wanted)
    python.progress.step(0.4, 1)
    python.progress.info(tr("Downloading and unpacking. This can take a few minutes."))
    python.check([*command, "--target", str(draft), *wanted], tr("pip failed"))


def _pip_install(python: _Python) -> list[str]:
    constraints, wheels = python.scratch / "constraints.txt", python.settings.wheels
    constraints.write_text("\n".join(_pins(python.path)), encoding="utf-8")
    return [
        *("-m", "pip", "install", "--disable-pip-version-check", "--no-input", "--retries", "2"),
        *("--only-binary", ":all:", "--constraint", constraints.name),
        *(("--no-index", "--find-links", wheels.resolve().as_uri()) if wheels else ()),
    ]


def _pins(path: list[str]) -> Iterable[str]:
    for name in _PINNED:
        if _host_has(name, path):
            with suppress(Exception):  # a broken one has no version to hold to
                version = re.match(r"\d+(\.\d+)*", importlib.import_module(name).__version__)
                yield from [f"{name}=={version[0]}"] if version else []


def _lacking(python: _Python, command: list[str], wanted: list[str]) -> list[str]:
    """Return pip's arguments for just what the host lacks; before pip 22.2, ``wanted`` itself."""
    report = python.scratch / "report.json"
    succeeded, output = python.run([*command, "--dry-run", "--report", str(report), *wanted])
    if not succeeded and "no such option" in output:
        return wanted
    if not succeeded:
        raise _failure(tr("pip failed"), output)
    chosen = (one["metadata"] for one in json.loads(report.read_bytes())["install"])
    return ["--no-deps", *(f"{one['name']}=={one['version']}" for one in chosen)]


def _host_has(module: str, path: list[str]) -> bool:
    spec = machinery.PathFinder.find_spec(module, path)
    return spec is not None and spec.origin is not None


def _drop_what_the_host_has(draft: Path, path: list[str], wanted: Iterable[str]) -> None:
    replacing = {*wanted, *(["llvmlite"] if "numba" in wanted else [])}
    replacing.intersection_update(libraries.REPLACEABLE)
    surplus = {draft / "bin"}
    for distribution in metadata.distributions(path=[str(draft)]):
        tops = {file.parts[0] for file in distribution.files or ()} - {"..", "__pycache__", "bin"}
        modules = {top.removesuffix(".py") for top in tops} - replacing
        if any(m in _PROTECTED or (m.isidentifier() and _host_has(m, path)) for m in modules):
            surplus.update(draft / top for top in tops)
    for entry in surplus:
        if entry.is_dir():
            shutil.rmtree(entry)
        else:
            entry.unlink(missing_ok=True)


def _publish(draft: Path, folder: Path, earlier: Path) -> None:
    if folder.exists():
        folder.rename(earlier)
    try:
        draft.rename(folder)
    except OSError:
        if earlier.exists():
            earlier.rename(folder)
        raise


def _failure(cause: str, output: str = "") -> DependencyError:
    message = tr(
        "Nothing was installed, and QGIS is as it was: {cause}. Check the network and QGIS's "
        "proxy settings, or run 'Install the Python packages' with a folder of wheels.",
        cause=cause,
    )
    lines = [line.strip()[:300] for line in output.splitlines() if line.strip()]
    return DependencyError("\n".join([message, *lines[-3:]]))
