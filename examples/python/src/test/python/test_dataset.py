from datetime import timedelta

import numpy as np
import pytest
from conftest import FEED, SAMPLE_ARCHIVE, TEN
from torch.utils.data import DataLoader

import orcaclip

MANIFEST = SAMPLE_ARCHIVE / "manifest.csv"


def test_a_row_is_its_audio_with_its_text(clipper):
    rows = orcaclip.Dataset(MANIFEST, clipper)
    assert len(rows) == 8 and rows[-1].text == "Clicks and faint whistles"
    assert [row.line for row in rows[1:3]] == [3, 4]
    assert np.array_equal(rows[1].samples, clipper.read(FEED, TEN + timedelta(seconds=25), seconds=15).samples)
    with pytest.raises(IndexError):
        rows[8]


def test_options_say_what_a_spreadsheet_leaves_out(clipper, tmp_path):
    sheet = tmp_path / "données.csv"
    sheet.write_text(
        "Heard;Species;Notes;Boat\n12/09/2025 03:00:05;orca;<b>écho</b>;Kestrel\nsoon;orca;;\n", encoding="utf-16"
    )
    options = dict(
        columns={"start": "Heard"}, feed=FEED, tz="America/Los_Angeles", date_order="dmy", before=2, after=1,
    )
    with pytest.raises(orcaclip.InputError, match='columns={"start": "NAME"}'):
        orcaclip.Dataset(sheet, clipper, feed=FEED, duration=3)
    with pytest.raises(orcaclip.InputError, match="(?s)1 of 2 rows.*skip_bad_rows.*line 3: .*soon"):
        orcaclip.Dataset(sheet, clipper, **options)

    rows = orcaclip.Dataset(sheet, clipper, skip_bad_rows=True, **options)
    (row,) = rows
    assert (row.start, row.seconds) == (TEN + timedelta(seconds=3), 3)
    assert (row.text, row.label, row.columns["Boat"]) == ("<b>écho</b>", "orca", "Kestrel")
    assert len(rows.skipped) == 1
    assert "&lt;b&gt;écho" in row._repr_html_()


@pytest.mark.parametrize("start_method", ["fork", "spawn"])
def test_workers_load_padded_batches(clipper, start_method):
    rows = orcaclip.Dataset(MANIFEST, clipper)
    batches = list(DataLoader(rows, batch_size=3, num_workers=2, multiprocessing_context=start_method, timeout=120))
    assert [tuple(batch.samples.shape) for batch in batches] == [(3, 320_000), (3, 320_000), (2, 320_000)]
    for i, row in enumerate(rows):
        batch, place = batches[i // 3], i % 3
        assert (batch.texts[place], batch.starts[place]) == (row.text, row.start)
        assert np.array_equal(batch.samples[place, :batch.lengths[place]], row.samples)
        assert not batch.samples[place, batch.lengths[place]:].any()


def test_a_workers_error_reaches_the_loop(gappy_archive):
    with orcaclip.Clipper(gappy_archive) as clipper, pytest.raises(orcaclip.GapError, match="live004.ts"):
        next(iter(DataLoader(orcaclip.Dataset(MANIFEST, clipper), num_workers=1, timeout=120)))
