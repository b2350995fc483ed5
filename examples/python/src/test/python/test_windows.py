import re
from datetime import timedelta

import numpy as np
import pytest
from conftest import FEED, FOLDER, TEN

import orcaclip


def seconds_of(batches):
    return [(start - TEN).total_seconds() for batch in batches for start in batch.starts]


@pytest.mark.parametrize("length, hop, sizes", [(3, 2, [16, 13]), (1, 25, [3]), (25, 7, [6]), (7.5, None, [8])])
def test_windows_are_slices_of_one_read(clipper, length, hop, sizes):
    whole = clipper.read(FEED, TEN, seconds=60).samples
    batches = list(clipper.windows(FEED, TEN, TEN + timedelta(seconds=60), length=length, hop=hop, batch=16))
    assert [len(batch) for batch in batches] == sizes
    assert seconds_of(batches) == [k * (hop or length) for k in range(sum(sizes))]
    expected = [whole[int(16_000 * start):int(16_000 * (start + length))] for start in seconds_of(batches)]
    assert np.array_equal(np.concatenate([batch.samples for batch in batches]), expected)


def test_gaps_are_skipped_and_reported(gappy_archive, caplog):
    with orcaclip.Clipper(gappy_archive, channel="both") as clipper:
        scan = clipper.windows(FEED, TEN - timedelta(seconds=40), seconds=400, length=4, batch=1000)
        (batch,) = scan
        after_gap = clipper.read(FEED, TEN + timedelta(seconds=24), seconds=4)
    assert seconds_of([batch]) == [*range(-28, 8, 4), *range(24, 316, 4)]
    assert np.array_equal(batch.samples[9], after_gap.samples)
    assert [gap.reason for gap in scan.gaps[:2]] == ["not_recorded", "segment_missing"]
    assert scan.gaps[0].seconds == 10 and scan.gaps[-1].end == TEN + timedelta(seconds=360)
    assert batch.gaps == scan.gaps and caplog.text.count("skipping a gap") == len(scan.gaps)


@pytest.mark.parametrize("drift_ms", [0.6, -0.6])
def test_windows_keep_to_the_wall_clock_when_the_sample_clock_drifts(archive, drift_ms):
    time = TEN - timedelta(seconds=30)

    def dated(entry):
        nonlocal time
        date, time = time, time + timedelta(seconds=float(entry[1]), milliseconds=drift_ms)
        return f"{entry[0]}#EXT-X-PROGRAM-DATE-TIME:{date.isoformat(timespec='milliseconds')}\n"

    playlist = archive / FOLDER / "live.m3u8"
    playlist.write_text(re.sub(r"#EXTINF:([\d.]+),\n", dated, playlist.read_text()))
    with orcaclip.Clipper(archive) as clipper:
        (batch,) = clipper.windows(FEED, TEN, seconds=300, length=15)
        assert len(batch) == 20
        assert np.array_equal(batch.samples[-1], clipper.read(FEED, batch.starts[-1], seconds=15).samples)
        assert not np.array_equal(batch.samples[-1], clipper.read(FEED, TEN, seconds=300).samples[-720_000:])


def test_a_period_without_audio_is_an_error(clipper):
    for start in ("2025-09-11T10:00:00Z", "2025-09-12T09:59:20Z"):
        with pytest.raises(orcaclip.NoAudioError, match=f"{start} to {start[:-3]}[13]0Z"):
            list(clipper.windows(FEED, start, seconds=10, length=3))


@pytest.mark.parametrize("wrong", [dict(length=0), dict(hop=1e-6), dict(hop=-1), dict(batch=0), dict(batch=1.5)])
def test_wrong_sizes_are_refused_before_the_loop(clipper, wrong):
    with pytest.raises(orcaclip.InputError, match=next(iter(wrong))):
        clipper.windows(FEED, TEN, seconds=10, **{"length": 3, **wrong})


def test_a_scan_waits_while_others_read_and_a_closed_one_never_passes_for_whole(clipper):
    scan = clipper.windows(FEED, TEN, seconds=300, length=3, batch=2)
    first = next(scan)
    assert np.array_equal(clipper.read(FEED, TEN, seconds=3).samples, first.samples[0])
    assert seconds_of([next(scan)]) == [6, 9]
    scan.close()
    for _ in range(2):
        with pytest.raises(orcaclip.InputError, match="stopped before its end"):
            list(scan)
