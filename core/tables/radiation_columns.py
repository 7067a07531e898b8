"""Which columns of a table hold global, direct and diffuse radiation."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence

from ..errors import InputError
from ..text import tr
from .cells import Sheet, words
from .numbers import NUMBER
from .units import Unit, find_unit

COMPONENTS = ("ghi", "dni", "dhi")

# For each component, patterns over the words of a name, from the surest to the loosest.
_NAMES = {
    "ghi": (
        r"ghi|g h|glob\w* (horiz\w*|hor)|glo ?hor|globhor|allsky sfc sw dwn",
        r"glob(al\w*)?|rg|gs 10|fg (strahl|lberg)|sw ?(in|down|dn|dw|d)|swgdn|ssrd|rsds|sis"
        r"|dw solar|gre000\w\w|(incoming|downwelling|down) (sw|solar)|short ?wave",
        r"solar ?(rad\w*|irr\w*)|slr ?(k?w|[km]?j|fd|tf)|s ?rad|pyrano\w*|irradia\w+|insolation"
        r"|radia(tion|cion|cao|zione)|rayonnement|(ein|sonnen)?strahlung|rad|rs|solar",
    ),
    "dni": (r"dni|bni|gb n|(direct|beam) norm\w*|dir ?norm?|direct n", r"pyrheliom\w+"),
    "dhi": (r"dhi|gd h|dif+us\w* horiz\w*|ds 10|fd (strahl|lberg)", r"dif+us\w*|diff?|sw dif"),
}
_OTHER = re.compile(
    r"\b(max\w*|(?<!\d )min(im\w+)?|hi|peak|std\w*|sd|sigma|ac+um\w*|cum\w*|clear\w*|cs|clrsky|toa"
    r"|extra\w*|etr|pot|tilt\w*|poa|gti|inclin\w*|out|up\w*|refl\w*|net\w*|lw|long\w*|uv\w*|par"
    r"|flag|qc|qf|quality|source|uncert\w*|temp\w*|illum\w*|count\w*|hours|duration|zenith"
    r"|azimuth|elevation|angle|time|albedo|volt\w*|mv|fraction|ratio|index|infrared|thermal)\b"
)
_NOT_GLOBAL = re.compile(r"\b(dni|dhi|bhi|bni|gni|dif\w*|dire[ck]t\w*|beam|normal)\b")
_NAMELESS = re.compile(r"(value|valor|valeur|wert|mean|avg|obs\w*|measure\w*)?")


def find_components(sheet: Sheet, variable: str | None, taken: Collection[int]) -> dict[str, int]:
    """Return the column of each component that the sheet has. It must have the global one.

    ``variable`` names the global column, or all three with commas between.
    """
    free = [column for column in range(len(sheet.names)) if column not in taken]
    found = {name: _candidates(sheet, name, free) for name in COMPONENTS}
    if variable:
        names = [variable] if sheet.find(variable) is not None else re.split("[,;]", variable)
        chosen = {
            part: _named(sheet, name.strip())
            for part, name in zip(COMPONENTS, names)
            if name.strip()
        }
        if len(names) > 1 and "ghi" in chosen:
            return chosen
    else:
        chosen = {}
    ghi = chosen["ghi"] if "ghi" in chosen else _only(sheet, found["ghi"] or _unnamed(sheet, free))
    result = {"ghi": ghi}
    for part in COMPONENTS[1:]:
        twin = sheet.find(re.sub("(?i)ghi", part, sheet.names[ghi]))
        if twin is not None and twin != ghi:
            result[part] = twin
        elif len(found[part]) == 1 and ghi in found["ghi"]:
            result[part] = found[part][0]
    return result


def column_unit(sheet: Sheet, column: int) -> Unit | None:
    """Return the unit that the header, or a legend above it, gives for a column."""
    name = re.escape(sheet.names[column])
    lines = (" ".join(row) for row in sheet.above[:-1] if name)
    legend = (line for line in lines if re.match(rf"\W*{name}(\s*[:=]|\s\s)", line))
    texts = (sheet.notes[column], _description(sheet, column), *legend)
    return next(filter(None, map(find_unit, texts)), None)


def _description(sheet: Sheet, column: int) -> str:
    """Return a column's label or, if it is named by a code, the legend's line for that code."""
    name = sheet.names[column]
    legend = [row for row in sheet.above[:-1] if name.isdigit() and row[:1] == [name]]
    return " ".join(legend[0]) if legend else sheet.label(column)


def _candidates(sheet: Sheet, component: str, free: Sequence[int]) -> list[int]:
    names = {column: words(_description(sheet, column)) for column in free}
    for pattern in _NAMES[component]:
        found = [
            column
            for column, name in names.items()
            if re.search(rf"\b({pattern})\b", name)
            and not _OTHER.search(name)
            and not (component == "ghi" and _NOT_GLOBAL.search(name))
        ]
        if found:
            units = {column: column_unit(sheet, column) for column in found}
            rates = [column for column, unit in units.items() if unit and not unit.is_sum]
            return rates or [column for column in found if units[column]] or found
    return []


def _unnamed(sheet: Sheet, free: Sequence[int]) -> list[int]:
    """Return columns that only their unit, or being the one column of numbers, points to."""
    names = {column: words(sheet.label(column)) for column in free}
    numeric = [c for c in free if any(NUMBER.fullmatch(row[c]) for row in sheet.sample)]
    plain = [c for c in numeric if not (_OTHER.search(names[c]) or _NOT_GLOBAL.search(names[c]))]
    if len(numeric) == 1 and _NAMELESS.fullmatch(names[numeric[0]]):
        return numeric
    return [column for column in plain if column_unit(sheet, column)]


def _only(sheet: Sheet, columns: Sequence[int]) -> int:
    if not columns:
        raise InputError(
            tr(
                "{path} has no radiation column that can be recognised. If one of its columns "
                "({names}) is global radiation, give its name as VARIABLE.",
                path=sheet.path,
                names=_listed(sheet, range(len(sheet.names))),
            )
        )
    if len(columns) > 1:
        raise InputError(
            tr(
                "{path} has several columns of global radiation: {names}. Give one as VARIABLE.",
                path=sheet.path,
                names=_listed(sheet, columns),
            )
        )
    return columns[0]


def _named(sheet: Sheet, name: str) -> int:
    column = sheet.find(name)
    if column is None and re.fullmatch(r"#?\d+", name):
        number = int(name.lstrip("#"))
        column = number - 1 if 0 < number <= len(sheet.names) else None
    if column is None:
        raise InputError(
            tr(
                "{path} has no column '{name}'. Give one of these as VARIABLE: {names}.",
                path=sheet.path,
                name=name,
                names=_listed(sheet, range(len(sheet.names))),
            )
        )
    return column


def _listed(sheet: Sheet, columns: Sequence[int]) -> str:
    names = [sheet.names[column][:40] or f"#{column + 1}" for column in columns]
    return ", ".join(names[:50]) + (", ..." if len(names) > 50 else "")
