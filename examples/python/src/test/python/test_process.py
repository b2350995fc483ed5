"""The life of the Java child. These tests read Linux's /proc."""

import gc
import os
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import pytest
from conftest import FEED, SAMPLE_ARCHIVE, TEN

import orcaclip

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs /proc")


def java_pid(clipper):
    return clipper._connection.open()._process.pid


def assert_ends(pid):
    for _ in range(400):
        try:
            if ") Z " in Path(f"/proc/{pid}/stat").read_text():
                return
        except (FileNotFoundError, ProcessLookupError):
            return
        time.sleep(0.05)
    os.kill(pid, signal.SIGKILL)
    pytest.fail(f"process {pid} lives on")


def python(script, *arguments):
    """Starts a script that has a clipper for its first argument. Returns the process, and its Java's id."""
    start = (
        "import orcaclip, os, sys, time\nclipper = orcaclip.Clipper(sys.argv[1])\n"
        "print(clipper._connection.open()._process.pid, flush=True)\n"
    )
    process = subprocess.Popen(
        [sys.executable, "-c", start + script, *arguments],
        stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, start_new_session=True,
    )
    return process, int(process.stdout.readline())


def test_java_ends_with_close_or_with_the_last_reference():
    clipper = orcaclip.Clipper(SAMPLE_ARCHIVE)
    pid = java_pid(clipper)
    clipper.close()
    assert not Path(f"/proc/{pid}").exists()
    with pytest.raises(orcaclip.InputError, match="closed"):
        clipper.read(FEED, TEN, seconds=1)

    clipper = orcaclip.Clipper(SAMPLE_ARCHIVE)
    pid, scan = java_pid(clipper), clipper.windows(FEED, TEN, seconds=60, length=1)
    del clipper
    assert len(next(scan)) == 60
    del scan
    gc.collect()
    assert_ends(pid)


def test_java_ends_with_a_killed_python_although_a_fork_lives_on():
    process, pid = python(
        "scan = clipper.windows('orcasound_lab', '2025-09-12T10:00:00Z', seconds=300, length=3)\n"
        "if os.fork() == 0:\n    sys.stdin.read()\n    os._exit(0)\n"
        "os.kill(os.getpid(), 9)",
        SAMPLE_ARCHIVE,
    )
    with process:
        assert_ends(pid)


def test_ctrl_c_in_a_terminal_stops_a_read_and_spares_java(silent_server):
    process, pid = python(
        "import signal\nsignal.signal(signal.SIGINT, signal.default_int_handler)\n"
        "try:\n    clipper.read('orcasound_lab', '2025-09-12T10:00:00Z', seconds=1)\n"
        "except KeyboardInterrupt:\n    time.sleep(0.5)\n    print(clipper._connection.open()._process.pid)",
        silent_server.url,
    )
    assert silent_server.was_asked.wait(30)
    os.killpg(process.pid, signal.SIGINT)
    assert process.communicate(timeout=30)[0] == f"{pid}\n"
    assert_ends(pid)


def test_interrupts_at_any_moment_leave_later_reads_right(clipper):
    expected, pid = clipper.read(FEED, TEN, seconds=5).samples, java_pid(clipper)
    earlier = signal.signal(signal.SIGALRM, signal.default_int_handler)
    try:
        for milliseconds in range(1, 100, 7):
            with pytest.raises(KeyboardInterrupt):
                signal.setitimer(signal.ITIMER_REAL, milliseconds / 1000, 1)
                while True:
                    clipper.read(FEED, TEN, seconds=300)
            signal.setitimer(signal.ITIMER_REAL, 0)
            assert (clipper.read(FEED, TEN, seconds=5).samples == expected).all()
    finally:
        signal.signal(signal.SIGALRM, earlier)
    assert java_pid(clipper) == pid


def test_a_killed_java_fails_its_call_and_is_replaced(silent_server):
    with orcaclip.Clipper(silent_server.url) as clipper:
        pid = java_pid(clipper)
        threading.Thread(target=lambda: silent_server.was_asked.wait(30) and os.kill(pid, signal.SIGKILL)).start()
        with pytest.raises(orcaclip.JavaError, match="status -9"):
            clipper.read(FEED, TEN, seconds=1)
        assert java_pid(clipper) != pid


def test_java_home_chooses_the_java_and_otherwise_the_wheels_own_runs(monkeypatch, tmp_path):
    monkeypatch.delenv("JAVA_HOME", raising=False)
    with orcaclip.Clipper(SAMPLE_ARCHIVE) as clipper:
        assert Path(orcaclip.__file__).resolve().parent in Path(f"/proc/{java_pid(clipper)}/exe").resolve().parents

    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    with pytest.raises(orcaclip.JavaError, match="no java in JAVA_HOME.*unless JAVA_HOME is set"):
        orcaclip.Clipper(SAMPLE_ARCHIVE)

    old = tmp_path / "bin" / "java"
    old.parent.mkdir()
    old.write_text("#!/bin/sh\necho UnsupportedClassVersionError >&2; exit 1")
    old.chmod(0o755)
    with pytest.raises(orcaclip.JavaError, match="(?s)Java 17 or later.*UnsupportedClassVersionError"):
        orcaclip.Clipper(SAMPLE_ARCHIVE)
    (tmp_path / "release").write_text('JAVA_VERSION="1.8.0_412"')
    with pytest.raises(orcaclip.JavaError, match="is Java 1.8.0_412"):
        orcaclip.Clipper(SAMPLE_ARCHIVE)


def test_the_users_java_options_cannot_spoil_the_samples(monkeypatch, clipper):
    monkeypatch.setenv("JAVA_OPTS", "-Xlog:gc -verbose:class -Xmx64m")
    with orcaclip.Clipper(SAMPLE_ARCHIVE, sample_rate=16_000) as talkative:
        assert (talkative.read(FEED, TEN, seconds=200).samples == clipper.read(FEED, TEN, seconds=200).samples).all()
