"""What a map says about itself."""

from __future__ import annotations

from collections.abc import Collection
from pathlib import PurePath

from ..intervals import Span, iso
from ..raster.writer import RasterContent
from ..solar.models import Split
from ..terrain.dem import Dem
from .plan import Plan
from .settings import PLANE_LAYERS

_UNITS = {"SHADING_LOSS": "%", "OPTA": "degree"}


def settings_in_effect(plan: Plan, layers: Collection[str]) -> dict[str, str]:
    """Return the settings of some layers by their parameters' names, with what ``auto`` came to."""
    settings = plan.settings
    described = settings.downscaling.described()
    if settings.downscaling.split is Split.AUTO:
        described["SPLIT"] = "archive" if plan.archive.has_beam else Split.DIRINT.value
    if settings.downscaling.split is Split.AUTO and plan.archive.is_mean_course:
        described["SPLIT"] = "mean-course"
    return {
        "PERIOD": plan.timeline.period.value,
        "PER_DAY": str(settings.per_day).lower(),
        **described,
        **(settings.plant.described() if set(layers).intersection(PLANE_LAYERS) else {}),
        "METHOD": plan.method.value,
    }


def describe_layer(name: str, dem: Dem, plan: Plan) -> RasterContent:
    """Return the unit, band names and metadata of one layer of an atlas."""
    energy = "kWh/kWp" if name == "PVOUT" else "kWh/m2"
    unit = _UNITS.get(name, energy + "/day" * plan.settings.per_day)
    tags = {
        "DEM": dem.name,
        **source_tags(plan),
        **span_tags(plan.timeline.span),
        **settings_in_effect(plan, [name]),
        **({"AIR_TEMPERATURE": plan.air.tag} if name == "PVOUT" else {}),
    }
    if name == "OPTA":
        return RasterContent(name, unit, ["best tilt toward the equator"], tags)
    bands = plan.summation.bands
    band_tags = [{**span_tags(band.span), "DAYS": f"{band.days:.6g}"} for band in bands]
    return RasterContent(name, unit, [band.name for band in bands], tags, band_tags)


def source_tags(plan: Plan) -> dict[str, str]:
    return {
        "PRODUCT": plan.archive.product,
        "SOURCE": PurePath(plan.archive.source).name,
        "FILLED_SHARE": f"{plan.gaps.filled_share + plan.gaps.made_up_share:.6f}",
        **({"UNDATED": "true"} if plan.archive.is_climatology else {}),
    }


def span_tags(span: Span) -> dict[str, str]:
    ends = {"START": span.start, "END": span.end}
    return {name: iso(time) for name, time in ends.items() if time is not None}
