"""Runs the examples of the README and of docs/ on the installed package, a page at a time.

A `console` block holds commands after `$ `, each with its output; `...` stands for any text.
A `pycon` block is a doctest. The links between the pages are followed too.
"""

import doctest
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
COMMANDS = [
    "solve",
    "verify",
    "prove",
    "report",
    "inspect",
    "eval",
    "terms",
    "equation",
    "guess",
    "statements",
    "crosscheck",
    "vectors",
]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```$", page.read_text("utf-8"), re.M | re.S)


def run(command, folder):
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    return subprocess.run(
        ["bash", "-c", command],
        cwd=folder,
        env=os.environ | {"PATH": path, "PYTHONUTF8": "1"},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        timeout=300,
    )


def matches(expected, found):
    return doctest.OutputChecker().check_output(expected, found, doctest.ELLIPSIS)


def prose(page):
    return re.sub(r"^```.*?^```$", "", page.read_text("utf-8"), flags=re.M | re.S)


def links(page):
    """The file and the anchor of each link within the project."""
    for link in re.findall(r"\]\(([^)\s]+)\)", re.sub(r"`[^`]*`", "", prose(page))):
        if "://" not in link:
            path, _, anchor = link.partition("#")
            yield (page.parent / path).resolve() if path else page, anchor


def anchors(page):
    """As GitHub makes them from the headings."""
    headings = re.findall(r"^#+ (.*)", prose(page), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def is_left_behind(target):
    """CI also runs this file beside a copy of the README, docs/ and examples/ alone."""
    is_copy = not (ROOT / "pyproject.toml").exists()
    return is_copy and target.relative_to(ROOT).parts[0] not in ("README.md", "docs", "examples")


def having(language):
    return [pytest.param(page, id=page.name) for page in PAGES if blocks(page, language)]


@pytest.fixture
def folder(tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    return tmp_path


@pytest.mark.parametrize("page", having("console"))
def test_commands_print_what_the_page_shows(page, folder):
    text = "".join(blocks(page, "console"))
    if " gp " in text and not shutil.which("gp"):
        pytest.skip("this page runs PARI/GP, and gp is not installed")
    if "$ coqc " in text and not shutil.which("coqc"):
        pytest.skip("this page runs Coq, and coqc is not installed")
    for command, expected in re.findall(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", text, re.M):
        found = run(command, folder).stdout
        assert matches(expected, found), f"$ {command}\n{found}"


@pytest.mark.parametrize("page", having("pycon"))
def test_python_gives_what_the_page_shows(page, folder):
    (folder / "page.txt").write_text("\n".join(blocks(page, "pycon")), "utf-8")
    result = run("python -m doctest -o ELLIPSIS page.txt", folder)
    assert result.returncode == 0, result.stdout


def test_the_readme_shows_the_output_of_its_first_command(folder):
    first = blocks(PAGES[0], "sh")[0]
    assert run(first[first.index("mahler solve") :], folder).stdout == blocks(PAGES[0], "text")[0]


@pytest.mark.parametrize("command", COMMANDS)
def test_each_command_has_help(command, folder):
    result = run(f"mahler {command} --help", folder)
    assert result.returncode == 0
    assert result.stdout.startswith(f"Usage: mahler {command}")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_resolve(page):
    for target, anchor in links(page):
        if not is_left_behind(target):
            assert target.exists()
            assert not anchor or anchor in anchors(target), target.name


def test_the_readme_links_to_every_page():
    assert set(PAGES[1:]) <= {target for target, _ in links(PAGES[0])}


def test_the_tour_runs(folder):
    result = run("python examples/tour.py", folder)
    assert result.returncode == 0, result.stdout
    assert "Verified" in (folder / "tour.html").read_text("utf-8")
