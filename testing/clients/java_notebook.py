"""Checks what clip.ipynb showed under the JJava kernel. Takes the executed notebook."""
import base64
import io
import json
import re
import sys
from pathlib import Path

import soundfile
from PIL import Image

outputs = [output for cell in json.loads(Path(sys.argv[1]).read_text())["cells"] for output in cell.get("outputs", [])]
assert not [output for output in outputs if output.get("name") == "stderr" or output["output_type"] == "error"], outputs
shown = {kind: "".join(value) for output in outputs for kind, value in output.get("data", {}).items()}

player = re.findall(r"<audio.*?base64,([\w+/=]+)", shown["text/html"], re.DOTALL)[0]
assert soundfile.info(io.BytesIO(base64.b64decode(player))).frames == 960_000

picture = Image.open(io.BytesIO(base64.b64decode(shown["image/png"]))).convert("RGB")


def brightest_near_2200_hz(second):
    x = int(picture.width * second / 20)
    return max(picture.getpixel((x, picture.height - 1 - hz * picture.height // 12_000))[1] for hz in range(2000, 2400))


# The first call lasts from 2 s to past 3 s, and its second harmonic is near 2.2 kHz.
assert brightest_near_2200_hz(2.5) > 200 and brightest_near_2200_hz(1.0) < 130
print("JJava plays the clip and draws its call")
