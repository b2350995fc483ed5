import pickle
import threading
import wave
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime, timedelta, timezone
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import numpy as np
import pytest
from conftest import FEED, FOLDER, SAMPLE_ARCHIVE, TEN

import orcaclip


def test_read_gives_the_frames_of_the_stored_clip(tmp_path):
    with orcaclip.Clipper(SAMPLE_ARCHIVE, channel="both", out=tmp_path) as clipper:
        audio = clipper.read(FEED, "2025-09-12T10:00:01.25Z", seconds=24.5)
        clip = clipper.clip(FEED, "2025-09-12T10:00:01.25Z", "2025-09-12T10:00:25.75Z")
        assert clipper.clip(FEED, audio.start, audio.end).reused and not clip.reused
    with open(clip, "rb") as file, wave.open(file) as wav:
        stored = np.frombuffer(wav.readframes(wav.getnframes()), "<i2").reshape(-1, 2)
    assert audio.samples.shape == stored.shape == (1_176_000, 2)
    assert np.abs(audio.samples * 32768 - stored).max() <= 0.5
    assert clip.metadata["feedSlug"] == FEED and clip.sidecar_path.is_file()


def test_the_ship_has_the_level_that_sox_measures():
    with orcaclip.Clipper(SAMPLE_ARCHIVE) as clipper:
        audio = clipper.read("Orcasound Lab", "2025-09-12T10:02:40Z", seconds=10)
    assert (audio.feed, audio.rate, audio.gaps) == (FEED, 48_000, [])
    assert audio.samples.dtype == np.float32 and audio.samples.shape == (480_000,) and audio.samples.flags.writeable
    assert 10 * np.log10(np.mean(np.asarray(audio) ** 2)) == pytest.approx(-21.30, abs=0.11)


def test_every_spelling_of_a_window_is_the_same_audio(clipper):
    expected = clipper.read(FEED, "2025-09-12T10:00:00Z", end="2025-09-12T10:00:02.5Z")
    pacific = TEN.astimezone(timezone(timedelta(hours=-7)))
    for seconds in (2.5, np.float32(2.5), timedelta(seconds=2.5), "2.5s"):
        audio = clipper.read(FEED, pacific, seconds=seconds)
        assert audio.start == TEN and np.array_equal(audio.samples, expected.samples)
    assert len(clipper.read(FEED, TEN, seconds=np.int64(10)).samples) == 160_000


def test_tz_dates_strings_without_a_zone():
    with orcaclip.Clipper(SAMPLE_ARCHIVE, tz="America/Los_Angeles") as clipper:
        assert clipper.read(FEED, "2025-09-12 03:00:00", seconds=1).start == TEN


@pytest.mark.parametrize("arguments, words", [
    (dict(start=datetime(2025, 9, 12, 10)), "naive"),
    (dict(start="2025-09-12T10:00:00"), "start: .*UTC.* tz="),
    (dict(start=np.datetime64("2025-09-12T10:00:00")), "aware datetime"),
    (dict(start=None), "start needs a value"),
    (dict(seconds=None), "either end= or seconds="),
    (dict(end=TEN), "either end= or seconds="),
    (dict(seconds=None, end=TEN), "not after the start"),
    (dict(seconds=-1), "seconds: .*above 0"),
    (dict(seconds=float("nan")), "seconds: "),
    (dict(seconds=90_000), "max_clip_hours="),
    (dict(feed="orcasound_lob"), "orcasound_lab"),
    (dict(feed="../x"), "not a feed name"),
    (dict(gaps="skip"), "'fail' or 'silence'"),
])
def test_a_wrong_argument_is_named(clipper, arguments, words):
    with pytest.raises(orcaclip.InputError, match=words):
        clipper.read(**{"feed": FEED, "start": TEN, "seconds": 1, **arguments})


@pytest.mark.parametrize("settings, words", [
    (dict(archive="nowhere"), "^archive .*nowhere: no such folder"),
    (dict(sample_rate=16), "sample rate"),
    (dict(channel="centre"), "'channel'.*centre"),
])
def test_a_wrong_setting_is_refused_at_once(settings, words):
    with pytest.raises(orcaclip.InputError, match=words):
        orcaclip.Clipper(**{"archive": SAMPLE_ARCHIVE, **settings})


def test_no_audio_names_the_nearest(clipper):
    with pytest.raises(orcaclip.NoAudioError, match="starts at 2025-09-12T09:59:30"):
        clipper.read(FEED, "2025-09-11T10:00:00Z", seconds=1)


def test_a_gap_fails_or_is_zeros_on_record(gappy_archive, clipper):
    with orcaclip.Clipper(gappy_archive, sample_rate=16_000) as gappy:
        with pytest.raises(orcaclip.GapError, match='gaps="silence"') as raised:
            gappy.read(FEED, TEN, seconds=30)
        audio = gappy.read(FEED, TEN, seconds=30, gaps="silence")
    (gap,) = audio.gaps
    assert pickle.loads(pickle.dumps(raised.value)).gap == gap
    assert gap.reason == "segment_missing" and gap.seconds == pytest.approx(10.027, abs=0.001)
    assert not audio.samples[160_000:320_000].any()
    whole = clipper.read(FEED, TEN, seconds=30).samples
    assert np.array_equal(audio.samples[:150_000], whole[:150_000])
    assert np.corrcoef(audio.samples[330_000:], whole[330_000:])[0, 1] > 0.99


def test_zeros_after_the_recordings_end_are_counted(clipper):
    end = clipper.coverage(FEED, TEN, seconds=600).intervals[-1].end
    audio = clipper.read(FEED, end - timedelta(seconds=0.95), seconds=1)
    assert audio.confirmed and not audio.gaps and audio.padded_frames == pytest.approx(800, abs=1)
    assert audio.samples[:-audio.padded_frames].any() and not audio.samples[-audio.padded_frames:].any()


def test_coverage_gives_the_sample_archives_span(clipper):
    coverage = clipper.coverage(FEED, "2025-09-12T09:59:00Z", seconds=60)
    assert coverage.intervals == [orcaclip.Interval(TEN - timedelta(seconds=30), TEN)]
    assert (coverage.seconds, coverage.fraction) == (30, 0.5)


def test_threads_share_a_clipper(clipper):
    def read(second):
        return clipper.read(FEED, TEN + timedelta(seconds=second), seconds=12).samples

    with ThreadPoolExecutor(6) as threads:
        results = list(threads.map(read, range(0, 120, 10)))
    assert all(np.array_equal(result, read(10 * i)) for i, result in enumerate(results))


def test_follow_catches_up_and_ends_when_closed(clipper):
    with clipper.follow(FEED, TEN) as live:
        blocks = [next(live) for _ in range(3)]
    assert list(live) == []
    assert max(abs(blocks[0].start - TEN), abs(blocks[1].start - blocks[0].end)) < timedelta(microseconds=20)
    followed = np.concatenate([block.samples for block in blocks])
    assert np.array_equal(followed, clipper.read(FEED, TEN, seconds=60).samples[:len(followed)])


def test_a_cache_serves_another_clipper_once_the_server_has_gone(archive, tmp_path):
    def read():
        with orcaclip.Clipper(playlist=url, playlist_start=TEN, cache=tmp_path / "cache") as clipper:
            return clipper.read(FEED, TEN, seconds=25).samples

    with open(archive / FOLDER / "live.m3u8", "a") as playlist:
        playlist.write("#EXT-X-ENDLIST\n")
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=archive)) as server:
        url = f"http://127.0.0.1:{server.server_port}/{FOLDER}/live.m3u8"
        threading.Thread(target=server.serve_forever, daemon=True).start()
        first = read()
        server.shutdown()
    assert first.any() and np.array_equal(read(), first)


def test_a_silent_server_is_an_archive_error(silent_server):
    with orcaclip.Clipper(silent_server.url, timeout=0.2, headers={"X-Key": "a=b c"}) as clipper:
        with pytest.raises(orcaclip.ArchiveError, match="timeout="):
            clipper.read(FEED, TEN, seconds=1)
    assert b"x-key: a=b c" in silent_server.request.lower()
