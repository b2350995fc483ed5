"""The README's loop with the installed command alone, from no audio to a reviewed set. Runs in an empty folder."""
import csv
import json
import re
import shlex
import subprocess
from datetime import datetime
from pathlib import Path
from urllib.request import ProxyHandler, Request, build_opener

README = (Path(__file__).resolve().parents[2] / "README.md").read_text(encoding="utf-8")
before_review, after_review = re.findall(r"```sh\n(.*?)```", README, re.DOTALL)
http = build_opener(ProxyHandler({}))


def run(script):
    """A warning is a fault here, such as one from Java about its own version."""
    done = subprocess.run(["/bin/sh", "-ec", script], capture_output=True, text=True)
    assert done.returncode == 0 and "warning" not in done.stderr.lower(), done.stderr
    return done.stdout


def table(file):
    with open(file, encoding="utf-8") as rows:
        return list(csv.DictReader(rows))


def holds_a_call(row):
    def time(text):
        return datetime.fromisoformat(text.replace("Z", "+00:00"))

    calls = [sound for sound in table("practice/truth.csv") if sound["label"] == "orca"]
    return any(time(call["start"]) < time(row["end"]) and time(row["start"]) < time(call["end"]) for call in calls)


def review():
    """Judges by the truth, but rejects the first pair whatever it holds. Returns the starts of those accepted."""
    command = re.findall(r"`(orcaclip serve .*?)`", README)[0]
    with subprocess.Popen([*shlex.split(command), "--port", "0"], stdout=subprocess.PIPE, text=True) as server:
        try:
            url = re.findall(r"http://[\d.:a-z]+", server.stdout.readline())[0]
            script = re.findall(r'src="(/assets/.*?)"', http.open(f"{url}/review").read().decode())[0]
            assert len(http.open(url + script).read()) > 100_000
            accepted = set()
            for number, clip in enumerate(json.load(http.open(f"{url}/api/clips"))["clips"]):
                verdict = "accepted" if number > 0 and holds_a_call(clip) else "rejected"
                body = json.dumps({"id": clip["id"], "text": clip["pairs"][0]["text"], "verdict": verdict}).encode()
                http.open(Request(f"{url}/api/reviews", body, {"Content-Type": "application/json"}))
                accepted |= {clip["start"][:19]} if verdict == "accepted" else set()
            return accepted
        finally:
            server.terminate()


assert "_300s.wav" in run("orcaclip demo")
run(before_review)
accepted = review()
run(after_review)
found = [row for row in table("set1/index.csv") if row["origin"] == "round1"]
assert len(accepted) > 20 and {row["start"][:19] for row in found if row["label"] == "orca"} == accepted
assert any(row["label"] == "background" for row in found)

first = Path("set1/index.csv").read_bytes()
run(before_review + after_review)
assert Path("set1/index.csv").read_bytes() == first

assert "orca" in run("orcaclip score --labels practice/truth.csv --detections candidates.csv --events --label orca"
                     " --archive practice --start 2025-09-12T00:00:00Z --end 2025-09-17T00:00:00Z")
assert "raven" in run("orcaclip help labels")
print(f"The README's loop gives a set with {len(accepted)} accepted finds, and the same set a second time")
