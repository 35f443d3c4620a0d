"""A report is checked again from the certificate that it holds."""

import json
from functools import cache

import pytest

import certify
import refimpl
from certify.certificate_files import embedded, sealed
from tests.checker.certificates import PLAIN, edited
from tests.support import EXAMPLE, STERN, run


@cache
def page():
    return certify.report_of(refimpl.solve(EXAMPLE, height=2))


def with_certificate(certificate):
    """What a forger would do: put it in, and renew the checksum."""
    before, _, rest = page().partition('<pre id="certificate">')
    source = before + embedded(certificate) + rest.partition("</pre>")[2]
    return sealed(source.replace("text-sha256", ""))


def test_the_page_and_the_certificate_prove_the_same(tmp_path):
    html, data = tmp_path / "report.html", tmp_path / "certificate.json"
    assert run("report", STERN, "--upto", 99, "-o", html, "--certificate", data).exit_code == 0
    assert json.loads(data.read_text()) == certify.certificate_of(refimpl.solve(STERN, upto=99))
    assert certify.verify(html) == certify.verify(data)
    said = run("verify", html).stdout
    assert certify.verify(data).claim in said
    assert "Only the certificate inside the page was checked" in said
    assert "page" not in run("verify", data).stdout
    assert run("verify", html, "--equation", EXAMPLE).exit_code == 1


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_page_that_was_saved_again(encoding):
    saved = page().replace("\n", "\r\n  ").replace("<html", "<!-- saved -->\n<html")
    saved = saved.replace("&#39;", "'").replace('"format"', "&quot;format&quot;")
    assert certify.verify(saved.encode(encoding)) == certify.verify(page().encode())


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("dimension 1", "dimension 2"),
        ("<mn>11</mn>", "<mn>13</mn>"),
        ("</main>", "<p>It is transcendental.</p></main>"),
        ("text-sha256", ""),
    ],
)
def test_an_edited_page_is_not_verified(old, new):
    result = run("verify", "-", stdin=page().replace(old, new).encode())
    assert (result.exit_code, result.stdout) == (1, "")
    assert "the page is not verified" in result.stderr
    assert "dimension 1" in result.stderr


def test_a_forged_page_gets_the_claim_of_its_certificate():
    said = run("verify", "-", stdin=with_certificate(PLAIN).encode()).stdout
    assert said.startswith("Verified: y(z^2) - y(z) = z^(-1)\n")
    assert "not the page's text" in said
    false = with_certificate(edited(PLAIN, {"answer.particular": {}}))
    assert "check 5" in run("verify", "-", stdin=false.encode()).stderr


@pytest.mark.parametrize(
    ("damage", "words"),
    [
        (lambda source: source.partition("<details>")[0], "holds no certificate"),
        (lambda source: source.partition('"witness"')[0], "cut short"),
        (lambda source: source * 2, "several certificates"),
        (lambda source: source + f"&#{'1' * 5000};", "character reference"),
    ],
)
def test_a_page_without_exactly_one_certificate(damage, words):
    result = run("verify", "-", stdin=damage(page()).encode())
    assert (result.exit_code, words in result.stderr) == (2, True)


@pytest.mark.parametrize(("flags", "copies"), [(["--json"], 1), (["--json"], 2), ([], 1)])
def test_given_an_answer_verify_says_how_to_get_a_certificate(flags, copies):
    result = run("verify", "-", stdin=run("solve", EXAMPLE, *flags).stdout * copies)
    assert (result.exit_code, "--certificate FILE" in result.stderr) == (2, True)


def test_the_library_names_what_it_was_given():
    answer = refimpl.solve(EXAMPLE)
    for given, words in [
        (answer, "certificate_of"),
        (answer.to_json(), "an answer, not a certificate"),
        ({"equation": EXAMPLE}, "a problem, not a certificate"),
    ]:
        with pytest.raises(refimpl.InputError, match=words):
            certify.verify(given)


def test_a_certificate_in_a_markdown_fence_and_an_empty_file():
    fenced = f"```json\r\n{json.dumps(PLAIN)}\r\n```\r\n"
    assert certify.verify(fenced.encode()) == certify.verify(PLAIN)
    assert "the file is empty" in run("verify", "-", stdin="\n").stderr


def test_a_page_says_so_if_its_certificate_is_too_large(monkeypatch, tmp_path):
    monkeypatch.setattr("certify.certificate_files.MAX_EMBEDDED_BYTES", 100)
    path = tmp_path / "report.html"
    assert "--certificate FILE" in run("report", STERN, "-o", path).stderr
    assert "too large for this page" in path.read_text("utf-8")
    assert "holds no certificate" in run("verify", path).stderr
