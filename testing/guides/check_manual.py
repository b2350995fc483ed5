"""Checks the manual: every link inside the project leads somewhere, and every page's `sh` blocks run."""

from __future__ import annotations

import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CODE = re.compile(r"^```(\w*)\n(.*?)^```", re.DOTALL | re.MULTILINE)
LINK = re.compile(r"\]\(([^)\s]+)\)")
# A command that forgets --archive gets a closed port on this computer, and never Orcasound's hosts.
NO_NETWORK = {"http_proxy": "http://127.0.0.1:9", "https_proxy": "http://127.0.0.1:9", "no_proxy": ""}


def prose(page: Path) -> str:
    return CODE.sub("", page.read_text(encoding="utf-8"))


def anchors(page: Path) -> set[str]:
    """Returns the names that GitHub gives to a page's headings."""
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def broken_links(page: Path) -> list[str]:
    faults = []
    for link in LINK.findall(prose(page)):
        if "://" in link:
            continue
        file, _, anchor = link.partition("#")
        target = page.parent / file if file else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            faults.append(f"{page.relative_to(ROOT)}: the link {link} leads nowhere")
    return faults


def failed_commands(page: Path) -> list[str]:
    """Runs a page's blocks as one script, in a folder that has only the launcher and the examples."""
    script = "".join(code for kind, code in CODE.findall(page.read_text(encoding="utf-8")) if kind == "sh")
    if not script:
        return []
    print("running", page.relative_to(ROOT), flush=True)
    with tempfile.TemporaryDirectory() as folder:
        for name in ("orcaclip", "examples"):
            Path(folder, name).symlink_to(ROOT / name)
        environment = {**os.environ, **NO_NETWORK, "PATH": f"{folder}:{os.environ['PATH']}"}
        run = subprocess.run(
            ["bash", "-exo", "pipefail", "-c", script], cwd=folder, env=environment, timeout=900,
            stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, errors="replace",
        )
    return [f"{page.relative_to(ROOT)}: exit status {run.returncode}\n{run.stdout[-2000:]}"] if run.returncode else []


def main(names: list[str]) -> int:
    names = names or subprocess.check_output(["git", "ls-files", "*.md"], cwd=ROOT, text=True).split()
    pages = [ROOT / name for name in names]
    faults = [fault for check in (broken_links, failed_commands) for page in pages for fault in check(page)]
    print("\n".join(faults) or f"{len(pages)} pages are right")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
