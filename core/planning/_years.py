"""How many years a long-term figure needs."""

from __future__ import annotations

from ..errors import InputError
from ..progress import Progress
from ..text import tr
from .settings import ADVISED_YEARS


def check_years(found: str, count: int, fewest: int, purpose: str, progress: Progress) -> None:
    """Refuse too few years, and warn of fewer than are advised. ``found`` says what there is."""
    if count < fewest:
        need = tr(
            "{purpose} needs at least {fewest} years, and {advised} are advised. "
            "Use an archive or a span with more years.",
            purpose=purpose,
            fewest=fewest,
            advised=ADVISED_YEARS,
        )
        raise InputError(f"{found} {need}")
    if count < ADVISED_YEARS:
        doubt = tr(
            "{purpose} from fewer than {advised} years is uncertain.",
            purpose=purpose,
            advised=ADVISED_YEARS,
        )
        progress.warn(f"{found} {doubt}")
