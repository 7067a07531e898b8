"""Score archives against real stations: scripts/python benchmarks/validation.py [FOLDER]

The reports are left in FOLDER, if one is given.
"""

from __future__ import annotations

import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Callable

import pandas as pd
from measuring import ROOT, measure_algorithm

sys.path.insert(0, str(ROOT / "tests"))
from support import matched

Case = Callable[[Path], dict[str, object]]
SHOWN = ["station", "estimate", "scale", "n", "mean", "mbe", "rmse", "rmbe", "rrmse", "cc"]


def adapted_gobabeb(folder: Path) -> dict[str, object]:
    given = matched.gobabeb(folder)
    outputs = {"OUTPUT": folder / "adapted.nc", "REPORT": folder / "adapt.html"}
    measure_algorithm("adapt", **given, END="2015", **outputs)
    return {**given, "ARCHIVE": outputs["OUTPUT"]}


def cases() -> Iterator[tuple[str, Case, dict[str, object]]]:
    sun_up = {"MIN_ELEVATION": 0}
    yield "Davos", matched.davos, sun_up
    yield "Samedan", matched.samedan, sun_up
    yield "Guttannen, snow-free days", matched.guttannen, sun_up
    yield "Guttannen, all days", partial(matched.guttannen, snow_free=False), sun_up
    yield "Rofental, clear days", matched.rofental, sun_up
    yield "Gobabeb", matched.gobabeb, {}
    yield "Gobabeb 2015-16", matched.gobabeb, {"START": "2015"}
    yield "Gobabeb 2015-16, adapted on 2013-14", adapted_gobabeb, {"START": "2015"}
    for name in matched.ARGENTINA:
        for product in ("cams", "lsasaf", "era", "merra"):
            yield f"{name}, {product}", partial(matched.argentina, name=name, product=product), {}
    yield "La Rioja", matched.la_rioja, {}


def main(root: Path) -> None:
    for number, (title, case, settings) in enumerate(cases()):
        folder = root / str(number)
        folder.mkdir(parents=True, exist_ok=True)
        outputs = {"METRICS": folder / "metrics.csv", "REPORT": folder / "report.html"}
        measure_algorithm("validate", **case(folder), **settings, **outputs)
        table = pd.read_csv(outputs["METRICS"]).query("subset == 'all'")
        table = table[table["scale"] == table["scale"].iloc[0]]
        print(title, table[SHOWN].round(3).to_string(index=False), sep="\n", end="\n\n", flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(sys.argv[1] if len(sys.argv) > 1 else scratch))
