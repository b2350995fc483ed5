"""scan, find and score, on the sample archive."""

import json
import os
import signal
import subprocess
import sys
from datetime import timedelta
from pathlib import Path

import numpy as np
import pytest
from conftest import FEED, SAMPLE_ARCHIVE, TEN

import orcaclip

CALLS = Path(__file__).resolve().parents[3] / "calls.csv"


def bands(samples):
    """The level of 16 bands as the vector, and two of them as scores."""
    power = np.abs(np.fft.rfft(samples)[:, :24_000]) ** 2
    levels = np.log10(power.reshape(len(samples), 16, -1).mean(axis=2) + 1e-9)
    return {"scores": levels[:, [2, 0]], "embedding": levels}


def scan(clipper, to, model=bands, **options):
    return clipper.scan(model, FEED, TEN, seconds=60, length=3, hop=2, to=to, **options)


def stored(run):
    return dict(np.load(run / FEED / "2025-09-12T10.npz"))


def test_the_store_holds_the_models_results_for_the_same_windows(clipper, tmp_path):
    report = scan(clipper, tmp_path, classes=["call", "rumble, low"], batch=7)

    batch = next(clipper.windows(FEED, TEN, seconds=60, length=3, hop=2))
    expected, hour = bands(batch.samples), stored(tmp_path)
    assert report == orcaclip.ScanReport(computed=29, reused=0, gap=0, silent=0, hum=0)
    assert hour["start"].tolist() == [start.replace(tzinfo=None) for start in batch.starts]
    np.testing.assert_allclose(hour["scores"], expected["scores"], atol=1e-5)
    np.testing.assert_allclose(hour["embedding"], expected["embedding"], rtol=1e-3, atol=1e-5)
    assert json.loads((tmp_path / "scan.json").read_text())["classes"] == ["call", "rumble, low"]
    assert (tmp_path / f"{FEED}.png").exists()


def test_a_models_exception_comes_through_and_the_next_run_goes_on(clipper, tmp_path):
    sizes = []

    def tiring(samples):
        sizes.append(len(samples))
        if len(sizes) == 4:
            raise KeyError("the model's own")
        return bands(samples)

    with pytest.raises(KeyError, match="own"):
        scan(clipper, tmp_path, tiring, batch=10)
    report = scan(clipper, tmp_path, tiring, batch=10)
    assert (report.computed, report.reused) == (9, 20)
    with pytest.raises(orcaclip.InputError, match="another model.*Give to= a new folder"):
        scan(clipper, tmp_path, lambda samples: bands(2 * samples), name="tiring")


def test_a_killed_scan_keeps_its_finished_hours(clipper, tmp_path):
    program = f"""
import os, signal, orcaclip
sizes = []
def level(samples):
    sizes.append(len(samples))
    if sum(sizes) > 40:
        os.kill(os.getpid(), signal.SIGKILL)
    return samples.std(axis=1)
clipper = orcaclip.Clipper({os.fspath(SAMPLE_ARCHIVE)!r}, sample_rate=16_000)
clipper.scan(level, "{FEED}", "2025-09-12T09:59:30Z", seconds=300, to={os.fspath(tmp_path)!r})
"""
    assert subprocess.run([sys.executable, "-c", program]).returncode == -signal.SIGKILL
    report = clipper.scan(
        lambda samples: samples.std(axis=1), FEED, "2025-09-12T09:59:30Z", seconds=300, to=tmp_path, name="level",
    )
    assert report.reused >= 9 and report.computed + report.reused + report.silent == 100


@pytest.mark.parametrize("model, message", [
    (lambda x: np.full(len(x), np.nan), "NaN"),
    (lambda x: np.zeros((2, len(x))), r"shape \(2, 3\) for 3 windows"),
    (lambda x: np.zeros((len(x), 4, 4)), "shape"),
    (lambda x: {"logits": x}, "a dict of 'logits'"),
    (lambda x: None, "returned None"),
    (lambda x: ["orca"] * len(x), "array of numbers"),
    (7, "must be a function"),
    ("model.onnx", "needs ONNX Runtime"),
])
def test_a_wrong_model_is_refused_before_anything_is_written(clipper, tmp_path, model, message):
    with pytest.raises(orcaclip.InputError, match=message):
        scan(clipper, tmp_path / "run", model)
    assert not (tmp_path / "run").exists()


def test_a_tensor_with_a_gradient_will_do(clipper, tmp_path):
    torch = pytest.importorskip("torch")
    weight = torch.tensor(2.0, requires_grad=True)
    scan(clipper, tmp_path, lambda samples: weight * torch.from_numpy(samples).std(dim=1), duty=(3, 30))
    levels = [clipper.read(FEED, TEN + timedelta(seconds=second), seconds=3).samples.std() for second in (0, 30)]
    np.testing.assert_allclose(stored(tmp_path)["scores"][:, 0], 2 * np.array(levels), rtol=1e-3)


def test_a_period_without_audio_is_an_error(clipper, tmp_path):
    with pytest.raises(orcaclip.NoAudioError):
        clipper.scan(None, [FEED], TEN + timedelta(hours=2), TEN + timedelta(hours=3), to=tmp_path)


def test_find_takes_a_vector_a_wav_and_its_own_events(clipper, tmp_path):
    run = tmp_path / "run"
    scan(clipper, run)
    sixth = TEN + timedelta(seconds=10)
    vector = stored(run)["embedding"][5]
    for like in (vector, vector.tolist(), vector[None]):
        best = clipper.find(run, like=like, label="call", top=1)
        assert (best[0].start, best[0].label, round(best[0].confidence, 5)) == (sixth, "call", 1)

    with orcaclip.Clipper(SAMPLE_ARCHIVE, out=tmp_path) as cutter:
        wav = cutter.clip(FEED, sixth, seconds=3).path.rename(tmp_path / "call.wav")
    assert clipper.find(run, like=wav, model=bands)[0].start == sixth
    with pytest.raises(orcaclip.InputError, match="the function 'bands'"):
        clipper.find(run, like=wav)
    assert sixth not in [event.start for event in orcaclip.find(run, like=vector, skip=best)]


def test_the_built_in_features_find_calls_that_score_then_counts(clipper, tmp_path):
    end = TEN + timedelta(minutes=5)
    clipper.scan(None, FEED, TEN, end, to=tmp_path / "run")
    examples = tmp_path / "examples.csv"
    examples.write_text("".join(CALLS.read_text().splitlines(keepends=True)[:5]))
    events = orcaclip.find(tmp_path / "run", like=examples, top=5)
    events.to_csv(tmp_path / "found.csv")

    detections = {"mine": events, "file": tmp_path / "found.csv"}
    scores = orcaclip.score(CALLS, detections, start=TEN, end=end, events=True, archive=SAMPLE_ARCHIVE)
    assert [(row["submission"], row["label"], row["precision"]) for row in scores.metrics] == [
        ("mine", "call", 1), ("file", "call", 1),
    ]
    assert scores.metrics[0]["found"] >= 5 and "Labels call from 2025-09-12T10:00:00Z" in repr(scores)
    assert not list(tmp_path.glob("*.tsv"))

    assert clipper.score(CALLS, events, start=TEN, end=end, out=tmp_path).metrics[0]["dataset"] == FEED
    assert (tmp_path / "metrics.tsv").exists()
    with pytest.raises(orcaclip.InputError, match="^start is missing"):
        clipper.score(CALLS, events)
