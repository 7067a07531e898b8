"""The names of the models among which users choose."""

from enum import Enum


class Split(Enum):
    """How global irradiance is split into beam and diffuse."""

    AUTO = "auto"  #: the archive's own beam where it has one, else DIRINT
    RUIZ_ARIAS = "ruiz-arias"
    RUIZ_ARIAS_AIRMASS = "ruiz-arias-airmass"
    ERBS = "erbs"
    CLIMED2 = "climed2"
    DIRINT = "dirint"


#: The models that need nothing but the one hour that they split.
HOURLY_SPLITS = (Split.ERBS, Split.RUIZ_ARIAS, Split.RUIZ_ARIAS_AIRMASS, Split.CLIMED2)
