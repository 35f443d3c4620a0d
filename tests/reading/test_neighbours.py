"""What stands beside an equation is a listed factor, is set aside with a note, or is refused."""

import json

import pytest

from refimpl import InputError, read_equation
from refimpl.reading.equations import read_text
from tests.support import run

PLAIN = "A(x) = x + A(x^2)"
WITH_A = "QQ[a]/(a^2-2)"


@pytest.mark.parametrize("space", ["", " ", "   ", "\t", r"\qquad ", "\n", "\n\n"])
@pytest.mark.parametrize(
    "label", ["[12]", "[1-3]", "[[12]]", "[a]", "(2-3)", "(2.1)", "((7))", "{12}", r"\text{(2-3)}"]
)
def test_a_label_after_the_equation_is_no_factor(label, space):
    with pytest.raises(InputError, match=r"label|remark|give one equation"):
        read_equation(f"{PLAIN}{space}{label}.", field=WITH_A)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (f"{PLAIN} (3a)", "label"),
        (f"{PLAIN} (1/3)", "label"),
        (f"{PLAIN}    (x)", "label"),
        (f"{PLAIN} - [12]", "citation"),
        ("A(x) = A(x^2) + x^{[12]}", "citation"),
        ("A(x) = A(x^2) + x ¹²", "footnote"),
        ("A(x) = x [12] + A(x^2)", "citation"),
        (f"(2-3) {PLAIN}", "label"),
        (f"(a) {PLAIN}", "label"),
        (f"[2]{PLAIN}", "label"),
        (f"(1) -{PLAIN}", "label"),
        (f"12\t{PLAIN}", "label"),
        (f"Equation 3 {PLAIN}", "label"),
        (f"[x^2] {PLAIN}", "coefficient"),
        (f"{PLAIN}\nx", "too far"),
        (f"${PLAIN}$ (1+x)", "outside the formula"),
        ("A[x] == x + A[x^2]\n12", "number after a factor"),
        # Drawn in two dimensions.
        ("                    2\nf(x) = (1 + x) f(x )", "exponent"),
        ("2\nf(x) = (1 + x) f(x )", "exponent"),
        ("2\n-f(x) = (1 + x) f(x )", "exponent"),
        (f"{PLAIN}\n    -2\n + x", "exponent"),
        ("         x\nA(x) = ----- + A(x^2)\n       (1-x)", "part of the equation"),
        ("A(x) = A(x^2) + ----- x", "fraction bar"),
        # A second equation.
        (f"{PLAIN}\n\n-A(x^2) + x*A(x)", "second equation"),
        (f"{PLAIN}\n(* another *)\n+A(x^2) + x*A(x)", "second equation"),
        (f"{PLAIN}\u2028\u2028-A(x^2) + x*A(x)", "second equation"),
        (f"$${PLAIN}$$ $$-A(x^2) + x*A(x)$$", "second equation"),
        (f"{PLAIN}\n-A(x) = x", "second equation"),
        ("A(x) - 1\nA(x^2) = x*A(x)", "second equation"),
        ("(M - 1)*(M + x)\n\n-M + x", "second equation"),
        (f"```\n{PLAIN}\n```\n```\n- x\n```", "second fence"),
        (f"```\n{PLAIN}\n```\n- x", "outside the fence"),
        (f"```\n{PLAIN}", "never closed"),
        # Signs that mean different things in different systems.
        ("A(x) ~= x*A(x^2)", "~"),
        ("A(x) =~ x*A(x^2)", "~"),
        ("A(x) ~= x*A(x^{2})", "~"),
        ("A~(x) = x*A(x^2)", "~"),
        (f"{PLAIN} ~ x", "~"),
        (f"{PLAIN} && -x", "&"),
        (rf"{PLAIN} \ (1+x)", "division"),
        (rf"{PLAIN} \\ + x", "comment of PARI"),
        (r"A(x) = A(x^2) - \\ - x", "both sides"),
        (rf"{PLAIN} -- x", "dashes"),
        (rf"{PLAIN} +- x", "±"),
        ("A(x) = x (*) + A(x^2) (*)", "unexpected"),
        ("A(x) = subst(A, t, x^2)", "must replace x"),
        # Words that matter.
        (rf"{PLAIN} \tag{{mod 2}}", "meaning"),
        (f"In Fq we have {PLAIN}", "meaning"),
        (f"Multiply by x {PLAIN}", "meaning"),
        (f"{PLAIN} - _x^2_", "cannot be read"),
        # Fonts.
        ("ℱ(z) = (1+z)*F(z^2)", "two fonts"),
        (r"\mathcal{F}(z) = zF(z^2)", "two fonts"),
        (r"\tilde{f}(z) = zf(z^2)", "two fonts"),
        ("y(z) = \N{MATHEMATICAL BOLD SMALL Z}*y(z^2)", "two fonts"),
        (r"\vartheta(z) = \theta(z^2)", "two fonts"),
        ("F = x + subst(ℱ, x, x^2)", "two fonts"),
        (r"y(z) = \hat{a} y(z^2)", "accent"),
    ],
)
def test_a_doubtful_neighbour_is_refused(text, words):
    with pytest.raises(InputError, match=words):
        read_equation(text, field=WITH_A, radix=2)


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        ("y(z) = y(z^2)    (1+z)", "y(z^2)*(1+z)"),
        ("y(z) = y(z^2) (a-1) + z (1/2) y(z^4)", "(a-1)*y(z^2) + z*y(z^4)/2"),
        ("y(z) = y(z^2)(-1) + z(2-3)y(z^4)", "-y(z^2) - z*y(z^4)"),
        ("y(z) = z[1 + y(z^2)]", "z + z*y(z^2)"),
        ("y(z) = [z^2 - 1] [1/2] y(z^2) (-1)", "(1 - z^2)*y(z^2)/2"),
        ("(1) y(z) = y(z^2) z", "z*y(z^2)"),
        ("y[z] == y[z^2] 2 + 1/z (1+z)", "2*y(z^2) + (1+z)/z"),
        ("y(z) = (1+z)\ny(z^2)", "(1+z)*y(z^2)"),
        ("y(z) = y(z^2)\n\n# no equation follows\n- z", "y(z^2) - z"),
        ("y(z) = y(z^2) -\n\nz*y(z^4)", "y(z^2) - z*y(z^4)"),
        ("y(z) = y(z^2)\n - 1\n + z", "y(z^2) - 1 + z"),
        ("y(z) = y(z^2) # a remark\r + z", "y(z^2) + z"),
        (r"y(z) &= y(z^2) \\[2pt] &\quad + z", "y(z^2) + z"),
        (r"y(z) = y(z^2) + \\ z", "y(z^2) + z"),
        ("y(z)~=~z~y(z^2)~.", "z*y(z^2)"),
        ("$y(z)$ = $y(z^2)$ + $z y(z^4)$", "y(z^2) + z*y(z^4)"),
        (r"\mathcal{F}(z) = zℱ(z^2)", "z*y(z^2)"),
        ("\N{MATHEMATICAL ITALIC SMALL Y}(z) = z y(z^2)", "z*y(z^2)"),
    ],
)
def test_a_listed_form_is_read(text, plain):
    assert read_equation(text, field=WITH_A) == read_equation(f"y(z) = {plain}", field=WITH_A)


@pytest.mark.parametrize(
    ("text", "parts"),
    [
        (PLAIN, []),
        (f"G.f.: {PLAIN}. - _A. Name_, Jan 01 2000", ["G.f.:", "- _A. Name_, Jan 01 2000"]),
        (f"# one\n{PLAIN} (* + x *)", ["# one", "(* + x *)"]),
        (r"? A = x + subst(A, x, x^2) \\ + x", ["?", r"\\ + x"]),
        (rf"{PLAIN} \\ from a talk", [r"\\ from a talk"]),
        (rf"eq := {PLAIN} \tag{{4}}", ["eq :=", r"\tag{4}"]),
        (f"{PLAIN}  (*)", ["(*)"]),
        (f"It is this:\n```math\n{PLAIN}\n```\n", ["It is this:", "```math", "```"]),
    ],
)
def test_what_is_set_aside_is_named(text, parts):
    reading = read_text(text)
    assert reading.equation == read_equation(PLAIN)
    assert [note.partition(" is set aside: ")[2] for note in reading.notes] == parts


def test_a_long_list_of_notes_is_cut_short():
    notes = read_text("# a remark\n" * 1000 + PLAIN).notes
    assert (len(notes), notes[-1]) == (51, "950 more parts of the text are set aside")


@pytest.mark.parametrize("command", [("solve",), ("inspect",), ("eval", "--z", "1/2")])
def test_notes_leave_the_json_as_it_is(command):
    noted = run(*command, "--json", "-f", "-", stdin=f"% a remark\nG.f.: {PLAIN}")
    assert json.loads(noted.stdout) == json.loads(run(*command, "--json", PLAIN).stdout)
    assert noted.stderr.splitlines()[:2] == [
        "note: a comment is set aside: % a remark",
        "note: a lead-in is set aside: G.f.:",
    ]


def test_report_and_verify_print_the_notes(tmp_path):
    text, certificate = f"{PLAIN} # a remark", tmp_path / "certificate.json"
    run("solve", PLAIN, "--certificate", certificate)
    assert "# a remark" in run("verify", certificate, "--equation", text).stderr
    assert "# a remark" in run("report", text, "-o", tmp_path / "report.html").stderr
