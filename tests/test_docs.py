"""The manual's code runs, and its links lead somewhere."""

import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
PAGES = [*sorted(ROOT.glob("*.md")), *sorted((ROOT / "docs").glob("*.md"))]


def code(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.DOTALL | re.MULTILINE)


def commands(page):
    """Those that need no installation; tests/installs tries the others."""
    lines = [line for block in code(page, "sh") for line in block.splitlines()]
    return [shlex.split(line, comments=True) for line in lines if line.startswith("gr_halfband ")]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize(
    "page", [page for page in PAGES if code(page, "python")], ids=lambda page: page.name
)
def test_a_page_runs_from_top_to_bottom(page, tmp_path, gr_halfband):
    script = [sys.executable, "-c", "".join(code(page, "python"))]
    done = subprocess.run(script, cwd=tmp_path, capture_output=True, text=True, timeout=120)
    assert done.returncode == 0, done.stderr
    # Code that prints a table is the method for the one on its page.
    rows = [line for line in done.stdout.splitlines() if line.startswith("|")]
    assert len(rows) == (4 if page.name == "design.md" else 0)
    assert "\n".join(rows) in page.read_text()
    for command in commands(page):
        done = gr_halfband(*command[1:], cwd=tmp_path)
        assert done.returncode == 0, done.stderr


@pytest.mark.parametrize(
    ("language", "name"), [("cmake", "CMakeLists.txt"), ("cpp", "consumer.cc")]
)
def test_the_cpp_lines_are_from_the_project_that_is_built(language, name):
    (block,) = code(ROOT / "docs" / "installation.md", language)
    source = (ROOT / "tests" / "compatibility" / "release_1_0" / "consumer" / name).read_text()
    assert [line for line in block.splitlines() if line not in source] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for name, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / name if name else page
        assert target.exists()
        assert not anchor or anchor in anchors(target)
