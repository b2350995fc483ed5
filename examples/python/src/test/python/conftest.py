"""The tests run against the installed package: see .ci/steps/75-clients."""

import shutil
import socket
import threading
from datetime import datetime, timezone
from pathlib import Path

import pytest

import orcaclip

SAMPLE_ARCHIVE = Path(__file__).resolve().parents[4] / "sample-archive"
FOLDER = "rpi_orcasound_lab/hls/1757671168"
FEED = "orcasound_lab"
TEN = datetime(2025, 9, 12, 10, tzinfo=timezone.utc)


@pytest.fixture(scope="session")
def clipper():
    with orcaclip.Clipper(SAMPLE_ARCHIVE, sample_rate=16_000) as clipper:
        yield clipper


@pytest.fixture
def archive(tmp_path):
    """A copy of the sample archive to change. Its name has a space and an accent."""
    return Path(shutil.copytree(SAMPLE_ARCHIVE, tmp_path / "mon archivé"))


@pytest.fixture
def gappy_archive(archive):
    """It lacks 10:00:10 to 10:00:20, and the first 21 ms of the next segment, which need that one."""
    (archive / FOLDER / "live004.ts").unlink()
    return archive


class SilentServer:
    """Accepts one request and never answers."""

    def __init__(self, listener):
        self.url = f"http://127.0.0.1:{listener.getsockname()[1]}/"
        self.request = b""
        self.was_asked = threading.Event()
        threading.Thread(target=self._accept, args=[listener], daemon=True).start()

    def _accept(self, listener):
        self._connection, _ = listener.accept()
        self.request = self._connection.recv(65536)
        self.was_asked.set()


@pytest.fixture
def silent_server():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        yield SilentServer(listener)
