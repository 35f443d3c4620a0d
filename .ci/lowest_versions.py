"""Prints each dependency of pyproject.toml, pinned to its lower bound."""

import re
import sys
import tomllib
from pathlib import Path

project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text("utf-8"))
for dependency in project["project"]["dependencies"]:
    bounded = re.fullmatch(r"([\w.-]+)>=([\d.]+)(?:,[^;]*)?(;.*)?", dependency)
    if bounded is None:
        sys.exit(f"{dependency} has no lower bound: write it as name>=version")
    print(f"{bounded[1]}=={bounded[2]}{bounded[3] or ''}")
