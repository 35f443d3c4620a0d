"""A doubtful text is refused with its cause, and a text past a limit with that limit."""

import pytest

from refimpl import InputError, LimitError
from tests.forms.support import terms

RULE = "a(0) = 1, a(n) = a(n-1) + a(floor(n/2))"
PAIR = "a(0) = 0, a(2n) = a(n), a(2n+1) = "
EQUATION = "A(x) = A(x^2)/(1-x)"
STATE = "msd_2\n0 0\n0 -> 0\n"


def representation(**changes):
    return {"linear_representation": {"left": [1], "mu": [[[1]], [[2]]], "right": [1]} | changes}


@pytest.mark.parametrize(
    ("problem", "cause"),
    [
        # No Mahler sequence.
        (f"{PAIR}a(n)*a(n+1)", "not linear"),
        (f"{PAIR}a(a(n))", "not linear"),
        (f"{PAIR}1/a(n)", "not linear"),
        (f"{PAIR}2^a(n)", "not linear"),
        (f"{PAIR}(a(n) + 1) mod 2", "not linear.*GF"),
        (f"{PAIR}1 if a(n) = 0", "not linear"),
        (f"{PAIR}n*a(n)", "varies with n"),
        (f"{PAIR}1/(n+1)", "divides by a function of n"),
        ("a(n) = 1/(n+1)", "divides by a function of n"),
        (f"{PAIR}log(n)", "no rule defines log"),
        (f"{RULE} + a(floor(n/3))", "two radices"),
        ("a(0) = 1, a(n) = a(floor(2n/3))", "no radix"),
        ("Sum_{k>=0} x^(2^k) + Sum_{k>=0} x^(3^k)", "two radices"),
        ("Sum_{k>=0} x^(2^k + 3^k)", r"not like 2\^k"),
        ("Product_{k>=1} 1/(1-x^k)", r"not like 2\^k"),
        ("Product_{k>=0} (1+x^(2^k))^(2^k)", "has k in its exponent"),
        ("Sum_{k>=0} x^((3^k - 1)/4)", "not a whole power of x at k = 1"),
        ("Sum_{k>=0} x^(2^k)*Product_{j=1..k-1} (1-x^(2^j))", "start the sum at 1"),
        ("a_0 = 0, a_1 = 1, a_{2n} = a_n, a_{2n+1} = a_n + a_n+1", "braces"),
        ("(Sum_{k>=0} x^(2^k))^2", "not linear"),
        ("Sum_{k>=0} 1/(1-x^(2^k))", "does not converge"),
        ("Product_{k>=0} (2+x^(2^k))", "does not converge"),
        ("Sum_{k>=0} x^(2^k)/x^2", "give that as the offset"),
        # Terms undefined, or defined twice.
        ("a(0) = 1, a(2n) = a(n), a(4n+1) = 1", r"leaves a\(4n\+3\) undefined"),
        ("a(1) = 1, a(n) = a(n/2) + 1", "not always whole"),
        ("a(1) = 1, a(n) = a(floor(n/2)) + 1 for n > 1", "index 0 free"),
        ("a(n) = b(floor(n/3)) + 1, b(0) = 0, b(n) = 1 for n > 1", "free"),
        (f"{RULE}, a(2n) = a(n)", "two different rules"),
        (f"{RULE}, a(0) = 2", r"contradicts itself at a\(0\)"),
        ("a(n) = a(floor(n/2)) + 1", r"contradicts itself at a\(0\).*offset"),
        ("a(0) = 1, a(n) = a(n+1) + 1", "later terms"),
        ("a(n) = b(n), b(n) = a(n) + 1", "circle"),
        ("a(0) = 1, a(n) = a(2n)", "greater index"),
        # Two readings.
        ("a(0) = 0, a(2n) = a(n), for n > 0, a(2n+1) = 1", "semicolon"),
        ("a(0) = 0 a(2n) = a(n) a(2n+1) = 1", "comma between rules"),
        (f"{PAIR}a(n)\n\n+ a(n+1)", "new rule"),
        ("- a(0) = 0\n- a(n) = a(n-1)", "bullet"),
        (f"{PAIR}a(n) + 1 mod 2", "mod binds like"),
        (f"{PAIR}a(n) + 1 (mod 2)", "GF"),
        (f"{PAIR}-n mod 3", "first or last"),
        (f"{PAIR}a(n) + [n/2]", "floor or a bracket"),
        ("Sum_{k>=0} [k/2]*x^(2^k)", "floor or a bracket"),
        (f"{PAIR}a(n) + 2{{n/2}}", "fractional part"),
        (rf"{PAIR}a(n) + \left\{{\frac{{n}}{{2}}\right\}}", "fractional part"),
        (r"Sum_{k>=0} \{k/2\}*x^(2^k)", "fractional part"),
        ("a_0 = 1, a_n+1 = 2a_n", "index may go on"),
        ("a_0 = 1, a_n = 2a_n-1", "index may go on"),
        ("a_n = a_n/2 + 1 if n even, 0 otherwise", "index may go on"),
        ("a(n) = 0, if n = 0, 1, if n is odd, 2, otherwise", "may end the list"),
        ("a(n) = 0, n = 0, 1, n odd, 2, otherwise", "may end the list"),
        ("a(n) = 0 for odd n + 1 = 0 (mod 3), 1 otherwise", "what is even or odd"),
        ("a -> ab, b -> ba; coding a -> 01, b -> 10", "to a word"),
        (f"{PAIR}a(n) + n/2n", "divisor"),
        (f"{PAIR}2^2n", "exponent"),
        (f"{PAIR}a(n) (n > 0) + 1", "no factor"),
        ("a(0) = 0, a(2n) = a(n), a(2n+-1) = 1", "±"),
        ("Sum_{k>=0} x^(2^k), x = 1/2", "stands alone"),
        (f"{PAIR}a(n > 0)", "unexpected '>'"),
        (f"{PAIR}1,5", "comma"),
        ("a_0 = 0, a_n = a_2n", "braces"),
        (f"{RULE} [12]", "citation"),
        (f"{RULE}   (3)", "label"),
        (f"{RULE} for m > 0", "unknown symbol m"),
        (f"{RULE} for n prime", "'prime'"),
        (f"Partial sums of: {RULE}", "may change its meaning"),
        ("E.g.f.: Product_{k>=0} (1+x^(2^k))", "may change its meaning"),
        ("Product_{k>=0} 1 + x^(2^k)", "outside its sum or product"),
        ("Product_{k>=0} (1+x^(2^k))/(1-x)", "before the product"),
        ("Sum_{k>=0} Product_{j=0..k} x^(2^j)*2", "inside the product or after"),
        ("a(n) = [x^(2n)] Product_{k>=0} (1+x^(2^k))", "floor or a bracket"),
        # Conditions.
        (f"{EQUATION}, a(0) = 1", "a is no unknown"),
        (f"{EQUATION}, A(1) = 1", "condition"),
        (f"{EQUATION}, A(0) = x", "needs a number"),
        (f"{EQUATION}, A(0) = 1, A(0) = 2", "contradicts"),
        (f"{EQUATION}\nA(0) = 1\n+ x", "may go on"),
        ("A(0) = 1", "needs an equation"),
        (f"{RULE} + [n ≡ 3]", "modulus last"),
        (f"{RULE} + [n ≢ 3]", "modulus last"),
        (f"{RULE} + [2n ≡ n mod 3]", "modulus last"),
        (f"{RULE} + [n mod 2 ≡ n mod 3]", "modulus last"),
        (f"{RULE} for n in {{1, ..., 8}} - {{3}}", "cannot be read"),
        ("G.f.:", "is missing"),
        ("G.f. in powers of x", "is missing"),
        ("Expansion of 1/(e-1)", "unknown symbol e"),
        (f"b(n) satisfies {RULE}", "b is named here"),
        (f"{RULE} + [n ≡ 3 mod 4] (mod 2)", "modulo a prime"),
        ("a(0) = 0, a(2n+r) = a(n) + r for r in {0, 2}", "not in a row"),
        ("suminf(k=0, 5, x^2^k)", "write a sum"),
        ("A(x) = Sum_{k>=0} x^(2^k) in powers of q", "not in powers of q"),
        ("G.f.: A(x^2) - A(x)", "needs its '='"),
        ("y(z) = t*y(z^2) and t = 2", "a second equation"),
        ({"morphism": {0: "00", "0": "00"}}, "twice"),
        # Morphisms, automata and representations.
        ("0 -> 01, 1 -> 0", "not uniform"),
        ("0 -> 10, 1 -> 10", "no fixed point.*rule of 1 first"),
        ("0 -> 0, 1 -> 1", "too short"),
        ("0 -> 01, 1 -> 12", "'2', which has no rule"),
        ("0 -> 01, 1 -> 10, 1 -> 11", "two rules"),
        ("0 -> 01, 1 -> 12, etc.", "finite"),
        ("a -> ab, b -> ba", "no value"),
        ("0 -> 01, 1 -> 10, from a(1) = 0", "offset"),
        ({"morphism": {"a": "aa"}, "coding": {"a": 1, "b": 2}}, "coding has 'b'"),
        ({"morphism": ["01"]}, "must be an object"),
        ({"equation": RULE, "coding": {"a": 1}}, "goes with a morphism"),
        ({"equation": RULE, "morphism": {"0": "00"}}, "only one"),
        ({"equation": RULE, "offset": "1/2"}, "integer"),
        ({"equation": RULE, "begins": "1, 2"}, "list"),
        ({"equation": RULE, "radix": 3}, "radix given"),
        ("msd_fib\n0 0\n0 -> 0", "one base"),
        ("msd_2 msd_2\n0 0\n0 0 -> 0", "one base"),
        (STATE, "no move on the digit 1"),
        (f"{STATE}1 -> 1", "never declared"),
        (f"{STATE}2 -> 0", "no digit"),
        (f"{STATE}0 -> 0", "already has a move"),
        (f"{STATE}1 -> 0\n0 1", "twice"),
        (f"{STATE}1 -> 0 1", "is expected"),
        ("msd_2\n1 0\n* -> 0\n0 0\n* -> 0", "state 0 first"),
        (representation(right=[1, 2]), "length 2"),
        (representation(mu=[[[1]]]), "two matrices"),
        (representation(left=[True]), "exact number"),
        (representation(initial=[1]), "keys"),
    ],
)
def test_refused(problem, cause):
    with pytest.raises(InputError, match=cause):
        terms(problem)


@pytest.mark.parametrize(
    "problem",
    [
        f"{RULE}, a(10^9) = 1",
        f"{RULE} for n > -10^5000",
        f"{RULE}, a(6000) = 1",
        f"{RULE} + a(n - 10^5000)",
        f"{RULE} + n^65",
        f"{RULE} + n mod 10^9",
        f"{RULE} + {'(' * 70}1{')' * 70}",
        f"{RULE} + {'2^' * 70}1",
        "a(0) = 0, a(2000n + i) = a(n) for 0 <= i < 2000",
        "Sum_{k=0..2000} x^(2^k)",
        "Sum_{k>=10^9} x^(2^k)",
        "Sum_{k>=0} x^(2^k)/x^(10^9)",
        "msd_1000000\n0 0\n* -> 0",
        {"equation": RULE, "offset": 10**9},
    ],
    ids=range(14),
)
def test_limits(problem):
    with pytest.raises(LimitError, match="which is the limit"):
        terms(problem)


def test_the_work_on_formulas_is_charged():
    with pytest.raises(LimitError):
        terms("a(0)=1, a(n)=a(floor(n/4096))+n^64", 5)
