"""Turning covariates into the columns of a regression."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..errors import InputError
from ..text import tr

_MOST_CLASSES = 40
_LEAST_OWN_VARIANCE = 1e-5  # the share of a column that the others must leave unexplained


@dataclass(frozen=True)
class Design:
    """Covariates by name. One of classes, which is text, has a column for all but the commonest."""

    classes: Mapping[str, tuple[str, ...]]  #: commonest first; none for a number

    @classmethod
    def of(cls, covariates: Mapping[str, Array]) -> Design:
        """Lay out the columns, and refuse covariates whose effects cannot be told apart."""
        design = cls({name: _classes(name, values) for name, values in covariates.items()})
        if covariates:
            _check_independent(design.terms, design.columns(covariates, 0))
        return design

    @property
    def terms(self) -> list[str]:
        return [
            term
            for name, classes in self.classes.items()
            for term in ([f"{name}={one}" for one in classes[1:]] if classes else [name])
        ]

    def columns(self, covariates: Mapping[str, Array], count: int) -> Array:
        """Return (place, term) for ``count`` places. An unknown class counts as the commonest."""
        columns = [
            covariates[name][:, None] == np.array(classes[1:]) if classes else covariates[name]
            for name, classes in self.classes.items()
        ]
        return np.column_stack(columns).astype(float) if columns else np.empty((count, 0))


def is_missing(values: Array) -> Array:
    return values == "" if values.dtype.kind == "U" else np.isnan(values)


def log_term(name: str) -> str:
    return f"log(1+{name})"


def _classes(name: str, values: Array) -> tuple[str, ...]:
    is_text = values.dtype.kind == "U"
    distinct, counts = np.unique(values, return_counts=True)
    if len(distinct) == 1 or (not is_text and np.ptp(values) < 1e-6 * np.abs(values).max()):
        raise InputError(
            tr(
                "The covariate {name} is {value} at every cluster, so it is collinear with the "
                "intercept. Leave it out.",
                name=name,
                value=distinct[0] if is_text else f"{distinct[0]:g}",
            )
        )
    if is_text and len(distinct) > _MOST_CLASSES:
        raise InputError(
            tr(
                "The covariate {name} has {count} classes, and at most {limit} can be fitted. "
                "Merge some, or leave it out.",
                name=name,
                count=len(distinct),
                limit=_MOST_CLASSES,
            )
        )
    return tuple(map(str, distinct[np.argsort(-counts, kind="stable")])) if is_text else ()


def _check_independent(terms: list[str], columns: Array) -> None:
    standard = (columns - columns.mean(axis=0)) / columns.std(axis=0)
    variances, directions = np.linalg.eigh(standard.T @ standard / len(standard))
    involved = (np.abs(directions[:, variances < _LEAST_OWN_VARIANCE]) > 0.01).any(axis=1)
    if involved.any():
        raise InputError(
            tr(
                "The covariates {names} are collinear: in all {count} clusters one follows from "
                "the others, so their effects cannot be told apart. Leave one of them out.",
                names=", ".join(np.array(terms)[involved]),
                count=len(columns),
            )
        )
