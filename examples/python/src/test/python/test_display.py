import base64
import io
import re
import wave
from datetime import timedelta
from xml.etree import ElementTree

import numpy as np
import pytest
from conftest import FEED, TEN

import orcaclip
from orcaclip._spectrogram import density_db


def audio_of(samples, rate=16_000, gaps=()):
    return orcaclip.Audio(np.asarray(samples, np.float32), rate, FEED, TEN, list(gaps))


def tone(seconds):
    return 0.01 * np.sin(2 * np.pi * 2000 * np.arange(16_000 * seconds) / 16_000)


def played(page):
    with wave.open(io.BytesIO(base64.b64decode(re.search('audio/wav;base64,([^"]*)', page)[1]))) as wav:
        return np.frombuffer(wav.readframes(wav.getnframes()), "<i2") / 32767


def test_a_tones_power_lies_at_its_frequency():
    levels = density_db(tone(2).reshape(-1, 1), 16_000)
    hz_per_bin = 8000 / (levels.shape[1] - 1)
    assert (levels.argmax(axis=1) * hz_per_bin == 2000).all()
    assert (10 ** (levels / 10)).sum(axis=1) * hz_per_bin == pytest.approx(0.01 ** 2 / 2, rel=1e-3)


def test_the_player_is_above_a_labelled_picture_that_marks_gaps():
    gap = orcaclip.Gap(TEN + timedelta(seconds=5), TEN + timedelta(seconds=10), "marked")
    page = audio_of(tone(10), gaps=[gap])._repr_html_()
    assert page.index("<audio") < page.index("<svg") and "+39 dB" in page
    assert played(page) == pytest.approx(90 * tone(10), abs=1e-4)
    picture = ElementTree.fromstring(re.search("<svg.*</svg>", page)[0])
    assert {"Time (s)", "Frequency (kHz)", "10", "8", "gap"} <= set(picture.itertext())
    plot, mark = picture.find("{*}image"), picture.find("{*}rect")
    assert float(mark.get("x")) == float(plot.get("x")) + float(plot.get("width")) / 2


def test_long_audio_plays_only_its_start():
    page = audio_of(tone(400))._repr_html_()
    assert len(played(page)) == 16_000 * 375 and "the first 375 s" in page


@pytest.mark.parametrize("samples", [np.zeros(16_000), [0.5], np.ones((900, 2))])
def test_silent_short_and_stereo_audio_is_shown(samples):
    with np.errstate(all="raise", under="ignore"):
        assert len(played(audio_of(samples)._repr_html_())) == np.size(samples)
