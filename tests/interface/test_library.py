"""`refimpl` and `certify` from Python."""

import copy
import json
import pickle
from fractions import Fraction

import pytest
import sympy

import certify
import refimpl
from tests.support import EXAMPLE, FIELDS, run

z, y = sympy.Symbol("z"), sympy.Function("y")


@pytest.mark.parametrize(
    ("equation", "options"),
    [
        ([-2, "z-1", "z"], {"radix": 2}),
        ((Fraction(-2), z - 1, z), {"radix": 2}),
        (sympy.Eq(z * y(z**4) + (z - 1) * y(z**2), 2 * y(z)), {}),
        (z * y(z**4) + (z - 1) * y(z**2) - 2 * y(z), {}),
        (refimpl.read_equation(EXAMPLE), {}),
    ],
)
def test_every_kind_of_input_gives_the_answer_of_the_command(equation, options):
    printed = run("solve", EXAMPLE, "--json", "--no-verify").stdout
    assert refimpl.solve(equation, **options).to_json() == json.loads(printed)


def test_results_as_sympy_and_latex():
    answer = refimpl.solve(EXAMPLE, "-1/2,0,1")
    [solution] = answer.basis
    assert solution.to_sympy() == 1 / sympy.sqrt(z) - sympy.Rational(1, 3) - 5 * z / 6
    assert solution._repr_latex_() == r"$z^{-1/2} - \frac{1}{3} - \frac{5}{6} z$"
    assert (
        answer._repr_latex_()
        == f"$${run('solve', EXAMPLE, '--at=-1/2,0,1', '--latex').stdout.strip()}$$"
    )


def test_a_twisted_solution_as_sympy_and_latex():
    _, second = refimpl.solve("y(z^4) - 6*y(z^2) + 9*y(z) = 0", ring="full").basis
    assert second.to_sympy() == sympy.Function("e")(3) * sympy.Symbol("l")
    assert second.to_latex() == "e_{3} l"


def test_coefficients_are_plain_numbers_where_they_can_be():
    found = [
        refimpl.solve(EXAMPLE, [2], field=field).basis[0].terms[2]
        for field in ("QQ", "GF(5)", "QQ(t)")
    ]
    assert found[:2] == [Fraction(11, 12), 3]
    assert (type(found[0]), type(found[1]), str(found[2])) == (Fraction, int, "11/12")


def test_a_further_exponent_does_not_change_the_answer():
    answer = refimpl.solve(EXAMPLE, [0])
    before = answer.to_json()
    assert [answer.basis[0].coefficient(e) for e in (8, "1/3", -5)] == [Fraction(-1, 48), 0, 0]
    assert answer.to_json() == before
    assert certify.certificate_of(answer)["answer"] == before | {"verified": True}


def test_verify_takes_data_bytes_or_a_path(tmp_path):
    certificate = certify.certificate_of(refimpl.solve(EXAMPLE))
    path = tmp_path / "certificate.json"
    path.write_text(json.dumps(certificate))
    forms = (certificate, path.read_bytes(), path, str(path))
    assert {certify.verify(form, equation=EXAMPLE).field for form in forms} == {"QQ"}


@pytest.mark.parametrize(
    "call",
    [
        lambda: refimpl.solve(None),
        lambda: refimpl.solve(b"y(z)"),
        lambda: refimpl.solve([1, 2]),
        lambda: refimpl.solve([0.5, 1], radix=2),
        lambda: refimpl.solve([1, 1], radix=2.0),
        lambda: refimpl.solve(EXAMPLE, [0.5]),
        lambda: refimpl.solve(EXAMPLE, 3),
        lambda: refimpl.solve(EXAMPLE, height="8"),
        lambda: refimpl.solve(EXAMPLE, ring="laurent"),
        lambda: refimpl.solve(EXAMPLE, method="slow"),
        lambda: refimpl.solve(EXAMPLE, field=7),
        lambda: refimpl.solve(EXAMPLE, rhs="z"),
        lambda: refimpl.solve(EXAMPLE, budget=0),
        lambda: refimpl.solve(y(z) - 0.5 * y(z**2)),
        lambda: refimpl.solve(y(z) - sympy.exp(z) * y(z**2)),
        lambda: refimpl.solve(y(z) - sympy.Symbol("z+1") * y(z**2)),
        lambda: certify.certificate_of({}),
        lambda: certify.verify({"format": 1}),
    ],
)
def test_bad_arguments_raise_our_own_error(call):
    with pytest.raises(refimpl.InputError):
        call()


def test_every_error_derives_from_one_class():
    errors = (refimpl.InputError, refimpl.LimitError, refimpl.CheckError)
    assert all(issubclass(error, refimpl.MahlerError) for error in errors)


def test_sympy_results_are_in_the_users_own_symbols():
    x, t = sympy.Symbol("x", positive=True), sympy.Symbol("t", real=True)
    for equation in (y(x) - (1 + t * x) * y(x**2), [1, -1 - t * x]):
        [solution] = refimpl.solve(equation, [0, 1], field="QQ(t)", radix=2).basis
        assert solution.to_sympy() == 1 + t * x


@pytest.mark.parametrize(
    ("text", "field", "printed"),
    [
        ("y(c^4) + c*y(c^2) + y(c)", "QQ", "(1 - c*z)*e_c where c^2 + 1 = 0"),
        ("y(l^4) - 2*y(l^2) + y(l)", "QQ", "l"),
        ("y(z^4) - 2*y(z^2) + y(z)", "QQ[l]/(l^2-2)", "L"),
    ],
)
def test_the_symbols_of_the_ring_full_never_clash_with_the_users(text, field, printed):
    answer = refimpl.solve(text, [0, 1], field=field, ring="full")
    assert (answer.equation.variable, repr(answer.basis[-1])) == ("z", printed)


@pytest.mark.parametrize("field", FIELDS)
def test_a_solution_can_be_substituted_back(field):
    equation = refimpl.read_equation("y(z^2) = (1+z)/(1+z^2)*y(z)", field=field)
    operator = refimpl.Operator(2, equation.coefficients)
    [solution] = refimpl.solve(equation, upto=9).basis
    residual = operator(refimpl.Series(equation.field, solution.terms.items()))
    assert residual.valuation > 9
    with pytest.raises(refimpl.InputError, match="Series"):
        operator(solution)


@pytest.mark.parametrize("duplicate", [copy.deepcopy, lambda x: pickle.loads(pickle.dumps(x))])
@pytest.mark.parametrize("field", FIELDS)
def test_results_survive_pickling(field, duplicate):
    ring = "hahn" if "(t)" in field else "full"
    answer = refimpl.solve("(M^2 + z*M + 1)*(M - 1 - z)", radix=2, upto=3, field=field, ring=ring)
    solution, inspection = answer.basis[-1], refimpl.inspect(answer.equation)
    assert duplicate(answer).to_json() == answer.to_json()
    assert duplicate(solution).coefficient(5) == solution.coefficient(5)
    values = (answer.equation, answer.equation.normal_form.operator, solution.coefficient(3))
    assert duplicate((*values, inspection)) == (*values, inspection)


def test_a_solution_is_indexed_by_exponents_and_never_iterated():
    [y] = refimpl.solve(EXAMPLE, [0]).basis
    assert (y["-1/2"], y[1], y.valuation) == (1, Fraction(-5, 6), Fraction(-1, 2))
    for solution in (
        y,
        *refimpl.solve(EXAMPLE, ring="full").basis,
        *refimpl.solve(EXAMPLE, closed_form=True).basis,
    ):
        with pytest.raises(TypeError, match="no last term"):
            list(solution)


def test_the_solutions_of_one_answer_are_added_and_scaled():
    answer = refimpl.solve("y(z^2) - y(z) = 1/z", "-1/2, 0")
    [one], p = answer.basis, answer.particular
    y = sum([p * 2, 3 * one]) - one / 2
    assert (repr(y), y["-1/2^30"], y.valuation) == ("2*z^(-1/2) + 5/2", 2, Fraction(-1, 2))
    assert ((y - 2 * p).valuation, (y - y).valuation) == (0, refimpl.INFINITY)
    assert pickle.loads(pickle.dumps(y)).terms == y.terms
    for wrong in (lambda: y * 0.5, lambda: y + refimpl.solve(EXAMPLE).basis[0]):
        with pytest.raises(refimpl.InputError):
            wrong()


@pytest.mark.parametrize("options", [{}, {"closed_form": True}, {"ring": "rational"}])
def test_solving_and_checking_in_one_call(options):
    answer = certify.solve(EXAMPLE, **options)
    assert answer.to_json() == answer.certificate["answer"]
    assert answer.to_json()["verified"]
    assert refimpl.solve(EXAMPLE, **options).certificate is None
    with pytest.raises(refimpl.InputError, match="certificate_of"):
        certify.verify(answer)


def test_ranges_of_exponents():
    assert refimpl.solve(EXAMPLE, "-1/2..3/2, 7 .. 8").exponents == tuple(
        map(Fraction, ["-1/2", "1/2", "3/2", 7, 8])
    )
    for text in ("3..1", "1..", "1...3", "0..1/2", "1..2..3"):
        with pytest.raises(refimpl.InputError, match="range"):
            refimpl.solve(EXAMPLE, text)
    with pytest.raises(refimpl.LimitError):
        refimpl.solve(EXAMPLE, "0..10^18")


def test_a_checked_system_says_that_it_is_verified():
    answer = certify.solve("F(z) = F(z^2) + z*G(z^2), G(z) = F(z^2) - z*G(z^2)", upto=3)
    assert answer.to_json() == answer.certificate["answer"]
