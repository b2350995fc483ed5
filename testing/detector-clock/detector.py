"""Runs a release of orca-hls-utils on a local folder. Only its requests and its waiting are replaced."""

from __future__ import annotations

import contextlib
import importlib
import io
import sys
from datetime import datetime, timedelta
from pathlib import Path
from types import SimpleNamespace
from typing import Any
from unittest.mock import MagicMock, mock_open

import m3u8


class Detector:
    """One release. With `mean_length` it gets the fix of September 2025, which no release has without later ones."""

    def __init__(self, package: Path, mean_length: bool = False) -> None:
        for name in [name for name in sys.modules if name.startswith("orca_hls_utils")]:
            del sys.modules[name]
        for name in ("boto3", "botocore", "botocore.config", "ffmpeg", "orca_hls_utils.scraper"):
            sys.modules[name] = MagicMock()
        sys.path.insert(0, str(package))
        self._module: Any = importlib.import_module("orca_hls_utils.HLSStream")
        sys.path.pop(0)
        self._mean_length = mean_length
        for name in ("urllib", "os", "shutil", "time", "scraper", "m3u8", "Path"):
            setattr(self._module, name, MagicMock())
        self._module.open = mock_open(read_data=b"")
        self._module.boto3.client().list_objects_v2.return_value = {"KeyCount": 1}

    def read_minute(self, folder: Path, ends: list[float], end: float) -> tuple[str, list[str]] | None:
        """Returns the time that it stores for the minute that ends so many seconds after the epoch, and the files.

        `ends` says when each segment was complete. As the detector does, this tries again until enough are listed.
        """
        module = self._module
        wanted = datetime(1970, 1, 1) + timedelta(seconds=int(folder.name) + end)
        latest = module.urllib.request.urlopen.return_value
        latest.read.return_value = latest.__enter__.return_value.read.return_value = folder.name.encode()
        module.datetime = SimpleNamespace(utcnow=lambda: wanted, utcfromtimestamp=datetime.utcfromtimestamp)
        playlist = m3u8.loads((folder / "live.m3u8").read_text(), uri=folder.as_uri() + "/live.m3u8")
        # The last entry is short, and is listed only once the node stops.
        for listed in range(sum(time <= end + 10 for time in ends), len(ends)):
            segments = playlist.segments[:listed]
            mean = round(sum(segment.duration for segment in segments) / listed, 3)
            target = mean if self._mean_length else playlist.target_duration
            module.m3u8.load.return_value = SimpleNamespace(segments=segments, target_duration=target)
            module.scraper.reset_mock()
            # It only takes this address apart.
            stream = module.HLSStream("https://s3-us-west-2.amazonaws.com/bucket/rpi_orcasound_lab", 60, "wav")
            with contextlib.redirect_stdout(io.StringIO()):
                _, stored, _ = stream.get_next_clip(wanted)
            if stored is not None:
                urls = [call.args[0] for call in module.scraper.download_from_url.call_args_list]
                return stored, [url.rpartition("/")[2] for url in urls]
        return None
