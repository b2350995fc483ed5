"""Runs pypam or pbp on a folder of SoundTrap files, for hybrid millidecade bands in each minute.

    peers.py pypam|pbp RECORDINGS OUT_FOLDER
"""
import json
import subprocess
import sys
from datetime import datetime
from pathlib import Path

import soundfile

SENSITIVITY = -172.8


def pypam(recordings: Path, out: Path) -> Path:
    import pyhydrophone
    from pypam import acoustic_survey

    rate = soundfile.info(min(recordings.glob("*.wav"))).samplerate
    recorder = pyhydrophone.SoundTrap("SoundTrap", "ST600", 1, sensitivity=SENSITIVITY, Vpp=2)
    survey = acoustic_survey.ASA(recorder, recordings, binsize=60.0, nfft=rate, fft_overlap=0.5)
    bands = survey.hybrid_millidecade_bands(db=True, method="density", band=[0, rate / 2], percentiles=None)
    bands["millidecade_bands"].to_netcdf(out / "pypam.nc")
    return out / "pypam.nc"


def pbp(recordings: Path, out: Path) -> Path:
    """The files are of one day. pbp finds them through a list of their times."""
    starts = {file: datetime.strptime(file.stem[-12:], "%y%m%d%H%M%S") for file in sorted(recordings.glob("*.wav"))}
    day = f"{min(starts.values()):%Y%m%d}"
    listed = [
        {"uri": wav.resolve().as_uri(), "start": f"{start.isoformat()}Z", "duration_secs": soundfile.info(wav).duration}
        for wav, start in starts.items()
    ]
    (out / day[:4]).mkdir(parents=True, exist_ok=True)
    (out / day[:4] / f"{day}.json").write_text(json.dumps(listed))
    run_pbp("hmb-gen", f"--json-base-dir={out}", f"--date={day}", f"--output-dir={out}", "--output-prefix=pbp_",
            f"--sensitivity-flat-value={-SENSITIVITY}", "--add-quality-flag")
    return out / f"pbp_{day}.nc"


def run_pbp(*arguments: object) -> None:
    done = subprocess.run([Path(sys.executable).with_name("pbp"), *map(str, arguments)], capture_output=True, text=True)
    if done.returncode:
        raise RuntimeError(done.stdout[-2000:] + done.stderr[-2000:])


if __name__ == "__main__":
    {"pypam": pypam, "pbp": pbp}[sys.argv[1]](Path(sys.argv[2]), Path(sys.argv[3]))
