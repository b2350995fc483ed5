"""Makes the installed wheel's ffmpeg libraries ask for a glibc that no system has. That spoils the installation."""
import os
import re
import subprocess
import sys
import zipfile
from importlib.util import find_spec
from pathlib import Path

(jar,) = Path(find_spec("orcaclip").origin).parent.glob("bundle/lib/*ffmpeg*linux*.jar")
with zipfile.ZipFile(jar) as archive:
    files = {name: archive.read(name) for name in archive.namelist()}
jar.unlink()  # It may be a hard link into the installer's cache.
with zipfile.ZipFile(jar, "w") as archive:
    for name, data in files.items():
        archive.writestr(name, re.sub(rb"\0GLIBC_2\.35\0", b"\0GLIBC_2.99\0", data))

unpacked = {"JAVA_TOOL_OPTIONS": f"-Dorg.bytedeco.javacpp.cachedir={Path.cwd() / 'unpacked'}"}
failed = subprocess.run(["orcaclip", "demo"], env={**os.environ, **unpacked}, capture_output=True, text=True)
assert failed.returncode == 1, failed
assert "`GLIBC_2.99' not found" in failed.stderr and "install ffmpeg" in failed.stderr, failed.stderr

with_ffmpeg = {**os.environ, **unpacked, "PATH": os.environ["PATH"] + os.pathsep + str(Path(sys.argv[1]).parent)}
subprocess.run(["orcaclip", "demo"], env=with_ffmpeg, check=True, capture_output=True)
print("On too old a system the error names glibc, and the remedy that it gives works")
