import numpy as np

from sunatlas.core.intervals import HOUR, Intervals
from sunatlas.core.retrieval._beam import dirint_beam
from sunatlas.core.solar.models import Split
from sunatlas.core.solar.split import modelled_beam
from sunatlas.core.solar.sun import SunPath
from sunatlas.core.solar.sunlight import daylight_at


def test_many_pixels_get_the_sun_and_the_beam_that_each_gets_alone():
    path = SunPath.through(Intervals.regular("2020-05-01", HOUR, 120))
    x, y, height_m = np.array([[35.0, -6, 1100], [-116, 36, 0], [10, 60, 2500]]).T
    sun = daylight_at(path, x, y)
    ghi = sun.ghi_extra * np.random.default_rng(0).uniform(0.1, 0.8, (120, 3)).astype("f4")
    ghi[48:72] = np.nan
    found = dirint_beam(ghi, sun, height_m)
    for pixel in range(3):
        alone = path.daylight(x[pixel], y[pixel])
        np.testing.assert_allclose(sun.ghi_extra[:, pixel], alone.ghi_extra, atol=0.05)
        expected = modelled_beam(ghi[:, [pixel]], alone, height_m[[pixel]], Split.DIRINT)
        np.testing.assert_allclose(found[:, pixel], expected[:, 0], atol=0.05)
