"""Reading systems, refusing them, and the commands."""

import json
import pickle
import shlex
from importlib.resources import files

import pytest
import sympy
from jsonschema import Draft202012Validator

import certify
import refimpl
from refimpl import CheckError, InputError, LimitError, read_system
from tests.support import run
from tests.systems import examples
from tests.systems.examples import FIXED, RUDIN_SHAPIRO


@pytest.mark.parametrize(
    "text",
    [
        "F(z) = F(z^2) + z G(z^2)\nG(z) = F(z^2) - zG(z^2)",
        "F(z) = F(z^2)\n  + z*G(z^2);\r\nG(z) = F(z^2) -\n z*G(z^2).",
        "{F(z) = F(z^2) + z*G(z^2), G(z) = F(z^2) - z*G(z^2)}",
        "{F[x] == F[x^2] + x G[x^2], G[x] == F[x^2] - x G[x^2]}",
        "[F(z) == F(z**2) + z*G(z**2), G(z) == F(z**2) - z*G(z**2)]",
        "F(z)=F(z^2)+z*G(z^2),G(z)=F(z^2)-z*G(z^2)",
        "[Eq(F(z), F(z**2) + z*G(z**2)), Eq(G(z), F(z**2) - z*G(z**2))]",
        r"\begin{align} F(z) &= F(z^2) + z G(z^2) \\ G(z) &= F(z^2) - z G(z^2) \end{align}",
        "F(z) - F(z^2) - z*G(z^2), G(z) - F(z^2) + z*G(z^2)",
    ],
)
def test_spellings_of_one_system(text):
    assert read_system(text) == read_system(RUDIN_SHAPIRO)


def test_matrices_and_sympy_equations():
    z, (f, g) = sympy.Symbol("z"), sympy.symbols("y1 y2", cls=sympy.Function)
    meant = read_system("y1(z^3) = y1(z) + z*y2(z) + 1, y2(z^3) = y1(z)/(1-z)")
    matrix = sympy.Matrix([[1, z], [1 / (1 - z), 0]])
    assert read_system([[1, "z"], ["1/(1-z)", 0]], radix=3, rhs=[1, 0]) == meant
    assert read_system(matrix, radix=3, rhs=sympy.Matrix([1, 0])) == meant
    sides = matrix * sympy.Matrix([f(z), g(z)]) + sympy.Matrix([1, 0])
    assert read_system([sympy.Eq(f(z**3), sides[0]), sympy.Eq(g(z**3), sides[1])]) == meant


def test_a_power_of_an_unknown_is_a_substitution_modulo_p():
    assert read_system("f(z) = z*g(z)^2, g(z) = f(z)^4 + 1", field="GF(2)") == read_system(
        "f(z) = z*g(z^2), g(z) = f(z^4) + 1", field="GF(2)"
    )


@pytest.mark.parametrize("text", FIXED)
def test_a_system_reads_back_from_its_print(text):
    system = read_system(text)
    assert read_system(system.by_unknowns()) == system
    certificate = certify.solve(system, upto=1).certificate
    assert certify.verify(certificate, equation=str(system)).checks


@pytest.mark.parametrize(
    ("problem", "cause"),
    [
        ("f(x) = f(x^2) + x*g(x^2)", "as many equations as unknowns"),
        ("f(x) = g(x^2), g(x) = h(x^2)", "2 equations for the 3 unknowns f, g, h"),
        ("f(x) = g(x^2), g(x) = f(x^2), f(x) = g(x)", "3 equations for the 2 unknowns"),
        ("f(x) = g(x^2), x*f(x^2) = x*g(x^4)", "equation 2 follows from the others"),
        ("f(x) = g(x), f(x^2) = g(x^2) + 1", "equation 2 contradicts the others"),
        ("f(x) = g(x^2), g(x) = g(x)", "does not determine"),
        ("f(x) = f(x^2)*g(x), g(x) = g(x^2)", "not linear"),
        ("f(x) = g(x^2), g(x) = f(x^3)", "no common radix"),
        ("f(x) = g(x^2), g(x)", "no equation of the system"),
        ("f(x) = g(x^2), g(x) = exp(x)", "not a rational function"),
        ({"radix": 2, "matrix": [[1, 2]]}, "must be square"),
        ({"radix": 2, "matrix": []}, "empty"),
        ({"radix": 2, "matrix": [1]}, "list of rows"),
        ({"matrix": [[1]]}, "needs a radix"),
        ({"radix": 2, "matrix": [[1]], "rhs": "1"}, "must be a list"),
        ({"radix": 2, "matrix": [[1]], "rhs": [1, 2]}, "one entry for each"),
        ({"radix": 2, "matrix": [[1, 1], [1, "1/0"]]}, "row 2, entry 2"),
    ],
)
def test_refusals_name_their_cause(problem, cause):
    given = problem if isinstance(problem, dict) else {"equation": problem}
    result = run("solve", "-f", "-", stdin=json.dumps(given))
    assert result.exit_code == 2
    assert cause in " ".join(result.output.split())


def test_the_budget_bounds_the_reduction_and_the_expansion():
    with pytest.raises(LimitError, match="reducing the system"):
        refimpl.solve(RUDIN_SHAPIRO, budget=100)
    with pytest.raises(LimitError):
        refimpl.solve(RUDIN_SHAPIRO, [10**18], budget=200_000)


def test_the_commands_take_a_matrix():
    given = {"radix": 2, "matrix": [["1/(1+z)", 0], [0, 1]], "exponents": [0, 1]}
    solved, inspected, values = (
        json.loads(run(*command, "-f", "-", "--json", stdin=json.dumps(given)).stdout)
        for command in (["solve"], ["inspect"], ["eval", "--z", "1/2", "--digits", "2"])
    )
    assert solved["basis"] == [[{"0": "1", "1": "1"}, {}], [{}, {"0": "1"}]]
    assert solved["unknowns"] == inspected["unknowns"] == values["unknowns"] == ["y1", "y2"]
    assert (inspected["order"], inspected["regular_singular"]) == (2, True)
    assert values["basis"] == [["2.0", "0"], ["0", "1.0"]]
    assert r"\begin{aligned}" in run("solve", "-f", "-", "--latex", stdin=json.dumps(given)).stdout


@pytest.mark.parametrize("ring", ["hahn", "full", "rational"])
def test_a_report_is_verified_and_its_command_repeats_it(ring, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page = certify.report_of(refimpl.solve(examples.WITH_XI, upto=2, depth=1, ring=ring))
    assert "The unknowns are f, g" in certify.verify(page.encode()).claim
    flags = [] if ring == "rational" else ["--upto", "2", "--depth", "1"]
    assert shlex.join(["--ring", ring, *flags, "-o", "report.html"]) in page
    assert not run(
        "report", examples.WITH_XI, "--ring", ring, *flags, "-o", "report.html"
    ).exit_code
    assert (tmp_path / "report.html").read_text("utf-8") == page


def test_verify_tells_one_system_from_another():
    certificate = certify.solve(RUDIN_SHAPIRO, upto=2).certificate
    certify.verify(certificate, equation=RUDIN_SHAPIRO.replace("F", "P"), radix=2)
    for other in (examples.UNCOUPLED, "F(z) = F(z^2)", RUDIN_SHAPIRO.replace("- z", "+ z")):
        with pytest.raises(CheckError, match="another equation"):
            certify.verify(certificate, equation=other)


def test_entries_go_by_name_and_survive_pickling():
    answer = refimpl.solve(RUDIN_SHAPIRO, iter([0, 1, 2, 3]))
    [y] = pickle.loads(pickle.dumps(answer)).basis
    assert y["F"].terms == {0: 1, 1: 1, 2: 1, 3: -1}
    assert [y["F"].coefficient(n) for n in (6, 7, 255)] == [-1, 1, -1]
    assert repr(y) == "(1 + z + z^2 - z^3, 1 - z + z^2 + z^3)"
    with pytest.raises(InputError, match="the unknowns are F, G"):
        y["H"]
    with pytest.raises(InputError, match="this is a system"):
        refimpl.read_equation(RUDIN_SHAPIRO)


def is_valid(name, document):
    schema = json.loads((files("certify") / "schemas" / f"{name}.json").read_bytes())
    return Draft202012Validator(schema).is_valid(document)


@pytest.mark.parametrize("ring", ["hahn", "full", "rational"])
def test_the_documents_fit_their_schemas(ring):
    assert is_valid("problem-1", {"radix": 2, "matrix": [[1, "z"], [0, 1]], "rhs": [1, 0]})
    assert not is_valid("problem-1", {"radix": 2, "matrix": [[1]], "rhs": "1"})
    for text in (examples.WITH_XI, examples.SINGULAR_BELOW):
        certificate = certify.solve(text, ring=ring, closed_form=True, upto=1).certificate
        assert is_valid("certificate-2", certificate)
        assert is_valid("answer-2", certificate["answer"])
        del certificate["witness"]["scalar"]["ring"]
        assert not is_valid("certificate-2", certificate)


def test_a_report_sets_the_certified_restriction_apart_from_the_closed_form(tmp_path):
    run("report", RUDIN_SHAPIRO, "-o", tmp_path / "page.html")
    page = (tmp_path / "page.html").read_text("utf-8")
    parts = ["In closed form", "exact at every exponent", "On E, as the certificate"]
    assert sorted(parts, key=page.index) == parts
    assert "in its own letters" in page
