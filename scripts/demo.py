"""Make the example atlas through the real ``qgis_process``, and draw a preview of it."""

from __future__ import annotations

import subprocess
import sys
import textwrap
from pathlib import Path

import numpy as np

from sunatlas.core.example import example_caveat, make_example
from sunatlas.core.raster.reader import Raster
from sunatlas.core.report import new_figure

ROOT = Path(__file__).resolve().parents[1]
PANELS = {
    "DEM": ("Height", "cividis"),
    "GHI": ("Global horizontal irradiation", "inferno"),
    "DNI": ("Direct normal irradiation", "inferno"),
    "DIF": ("Diffuse horizontal irradiation", "inferno"),
    "SHADING_LOSS": ("Lost to the horizon", "bone_r"),
    "GTI": ("Irradiation on the ground's own slope", "inferno"),
}


def main(folder: Path) -> None:
    example = make_example(folder)
    maps = {name: folder / f"{name.lower()}.tif" for name in PANELS if name != "DEM"}
    values = {"DEM": example.dem, "ARCHIVE": example.archive, "PLANE": "terrain", **maps}
    words = [f"{name}={value}" for name, value in values.items()]
    print(
        "Making the atlas. The first run also compiles the engine, for about a minute.", flush=True
    )
    command = [str(ROOT / "scripts/qgis-process"), "run", "sunatlas:atlas", "--", *words]
    if subprocess.run(command, check=False).returncode:
        sys.exit("The atlas could not be made; the reason is above.")
    draw({"DEM": example.dem, **maps}, folder / "preview.png")
    print(f"\n{textwrap.fill(example_caveat(), 100)}\n")
    print(f"Maps for QGIS: {folder}\nPreview:       {folder / 'preview.png'}")


def draw(maps: dict[str, Path], path: Path) -> None:
    figure = new_figure(13, 7.6)
    for axes, (name, (title, colours)) in zip(figure.subplots(2, 3).flat, PANELS.items()):
        raster = Raster(maps[name])
        values = raster.read()
        low, high = np.nanpercentile(values, [0.5, 99.5])
        aspect = 1 / np.cos(np.radians(raster.grid.footprint().north))
        image = axes.imshow(values, cmap=colours, vmin=low, vmax=high, aspect=aspect)
        figure.colorbar(image, ax=axes, label=raster.unit(), shrink=0.85)
        axes.set(title=title, xticks=[], yticks=[])
    figure.suptitle("SunAtlas: a typical year", fontweight="bold")
    figure.supxlabel(textwrap.fill(example_caveat(), 110), fontsize=10)
    figure.savefig(path)


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve() if len(sys.argv) > 1 else ROOT / "demo-output")
