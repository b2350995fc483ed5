"""Checks a daily file: 110 s of a 125 Hz tone of amplitude 0.5 on an offset, with full scale at 180 dB."""
import sys

import numpy as np
import xarray
from numpy.testing import assert_allclose, assert_array_equal

ds = xarray.load_dataset(sys.argv[1])
assert_array_equal(ds.time, np.datetime64("2024-01-02T00:00", "ns") + np.arange(1440) * np.timedelta64(1, "m"))
empty, ds = ds.isel(time=slice(2, None)), ds.isel(time=slice(2))
assert empty.psd.isnull().all() and (empty.effort == 0).all() and (empty.quality_flag == 4).all()
assert ds.psd.dims == ds.quality_flag.dims == ("time", "frequency")
assert_array_equal(ds.effort, [60, 50])
assert_array_equal(ds.frequency[:435], np.arange(435))
# A Hann window is 1.5 Hz wide.
assert_allclose(ds.psd.sel(frequency=125), 180 + 10 * np.log10(0.125 / 1.5), rtol=0, atol=1e-3)
assert ds.sensitivity == -180
assert ds.quality_flag.dtype == ds.quality_flag.flag_values.dtype == np.int8
assert_array_equal(ds.quality_flag.sel(frequency=[0, 1, 125]), [[3, 3, 1]] * 2)
names = [ds[name].standard_name for name in ("time", "frequency", "psd")]
assert names == ["time", "sound_frequency", "sound_intensity_in_water"]
assert (ds.title, ds.geospatial_lat_min, ds.project, ds.keywords) == ("Île: north", 48.5, "no", "oceans, noise")
assert "folder_path" not in ds.attrs
print(len(ds.time), "minutes agree")
