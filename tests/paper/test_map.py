"""proofs_map.md and docs/errata.md are in step with the code."""

import re
from collections import Counter
from pathlib import Path

from certify.statements import GENERATORS
from refimpl.paper import STATEMENTS
from refimpl.paper.contracts import DEFINED
from tests.paper import test_errata
from tests.paper.proofs_map import COMMENTARY, ENTRIES, PAGE, ROOT, name_of_test, page


def test_the_page_is_current():
    stale = PAGE.read_text(encoding="utf-8") != page()
    assert not stale, "run: python -m tests.paper.proofs_map"


def test_each_of_the_66_entries_is_a_statement_a_definition_or_commentary():
    numbered = [name for name in STATEMENTS if not name.startswith("Section")]
    assert len(ENTRIES) == 66
    assert sorted([*numbered, *DEFINED, *COMMENTARY]) == sorted(ENTRIES)
    kinds = Counter(name.split()[0] for name in numbered)
    assert kinds == {"Lemma": 26, "Proposition": 8, "Theorem": 4, "Corollary": 1, "Algorithm": 6}


def test_each_statement_has_its_examination_and_its_generator():
    files = Path(__file__).parent.glob("test_section*.py")
    source = "".join(path.read_text(encoding="utf-8") for path in files)
    assert set(re.findall(r"def (\w+)\(it\)", source)) == set(map(name_of_test, STATEMENTS))
    assert GENERATORS.keys() == STATEMENTS.keys()


def test_the_errata_cite_exactly_their_tests():
    cited = re.findall(r"`(test_\w+)`", (ROOT / "docs/errata.md").read_text(encoding="utf-8"))
    assert set(cited) == {name for name in vars(test_errata) if name.startswith("test_")}
