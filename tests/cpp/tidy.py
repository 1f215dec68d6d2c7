"""Run clang-tidy on every C++ source of a build: ``tidy.py BUILD_FOLDER``.

Most of its time goes on the standard headers, once for each file. So the sources of one target are
joined, as text, because some checks look at nothing that is included.
"""

from __future__ import annotations

import json
import os
import re
import shlex
import subprocess
import sys
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
# These include themselves, or must configure a header that others include too.
_ALONE = re.compile(r"foreach_target\.h|#define BOOST_TEST_MODULE")

Job = tuple[tuple[str, ...], list[Path]]


def our_sources(compiled: Path, build: Path) -> list[Path]:
    """A unity build compiles files of its own, which include ours."""
    if not compiled.is_relative_to(build):
        return [compiled]
    return [Path(name) for name in re.findall(r'#include "(.*\.cc)"', compiled.read_text())]


def jobs(build: Path) -> list[Job]:
    groups: dict[tuple[tuple[str, ...], object], list[Path]] = defaultdict(list)
    for entry in json.loads((build / "compile_commands.json").read_text()):
        for source in our_sources(Path(entry["directory"], entry["file"]).resolve(), build):
            words = shlex.split(entry["command"])
            flags = tuple(words[1 : words.index("-o")])
            groups[flags, _ALONE.search(source.read_text()) and source].append(source)
    # The longest first, so that all end together.
    found = [(flags, sources) for (flags, _), sources in groups.items()]
    return sorted(found, key=lambda job: -len(job[1]))


def join(sources: list[Path], joined: Path) -> list[str]:
    """Write one file, and return where each of its lines is from."""
    lines: list[str] = []
    places = []
    for source in sources:
        earlier = {line for line in lines if line.startswith("#include")}
        for number, line in enumerate(source.read_text().splitlines(), 1):
            lines.append("" if line in earlier else line)
            places.append(f"{source}:{number}")
    joined.write_text("\n".join(lines) + "\n")
    return places


def check(build: Path, job: Job) -> bool:
    flags, sources = job
    main, places = sources[0], []
    if len(sources) > 1:
        main = build / f"joined_{main.parent.name}_{main.name}"
        places = join(sources, main)
    command = ["clang-tidy", "--quiet", f"--config-file={ROOT / '.clang-tidy'}", str(main)]
    # The flags may be GCC's own.
    command += ["--", *flags, "-Wno-unknown-warning-option", f"-I{sources[0].parent}"]
    done = subprocess.run(command, cwd=build, capture_output=True, text=True)
    if done.returncode != 0:
        report = done.stdout or done.stderr
        if places:
            report = re.sub(
                rf"{re.escape(str(main))}:(\d+)", lambda at: places[int(at[1]) - 1], report
            )
        print(report, flush=True)
    return done.returncode == 0


def main(build: Path) -> int:
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        passed = list(pool.map(lambda job: check(build, job), jobs(build)))
    return 0 if passed and all(passed) else 1


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]).resolve()))
