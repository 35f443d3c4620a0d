"""What each spelling means, on sequences whose terms are known."""

import pytest

from refimpl.algebra.equation import Equation
from tests.forms.support import assert_reads_back, request, terms, texts

DIGIT_SUM = [0, 1, 1, 2, 1, 2, 2, 3, 1, 2]
STERN = [0, 1, 1, 2, 1, 3, 2, 3, 1, 4]
PARTITIONS = [1, 1, 2, 2, 4, 4, 6, 6, 10, 10]
SIGNS = [1, -1, -1, 1, -1, 1, 1, -1, -1, 1]
THUE_MORSE = [0, 1, 1, 0, 1, 0, 0, 1, 1, 0]
RUDIN_SHAPIRO = [1, 1, 1, -1, 1, 1, -1, 1, 1, 1]
SYSTEM = "F(z) = F(z^2) + z*G(z^2), G(z) = F(z^2) - z*G(z^2)"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a_0 = 0, a_1 = 1, a_{2n} = a_n, a_{2n+1} = a_n + a_{n+1}", STERN),
        ("a(0)=0,a(1)=1,a(2n)=a(n),a(2n+1)=a(n)+a(n+1)", STERN),
        ("a(0)=0\na(1)=1\na(2n)=a(n)\na(2n+1)=a(n)\n + a(n+1)", STERN),
        ("f(0)=0, f(1)=1, f(2x)=f(x), f(2x+1)=f(x)+f(x+1)", STERN),
        ("s(0)=0, s(1)=1; s(2k)=s(k) and s(2k+1)-s(k)=s(k+1), k = 1, 2, ...", STERN),
        ("a(2n) = a(n), a(2n+1) = a(n) + a(n+1)", STERN),
        ("x*A(x) = (1+x+x^2)A(x^2), A(0) = 0, A'(0) = 1", STERN),
        (
            r"f(n) = \begin{cases} 0 & n = 0 \\ f(n/2), & \text{if $n$ is even} \\"
            "\n"
            r"f((n-1)/2) + 1 & \text{otherwise} \end{cases}",
            DIGIT_SUM,
        ),
        ("a(n) = a(n/2) if n is even, a((n-1)/2) + 1 if n is odd; a(0)=0", DIGIT_SUM),
        ("a(0)=0; a(n) = a(n/2) if n is even else a(n-1)+1", DIGIT_SUM),
        ("a(0)=0; if n is even then a(n) = a(n/2), otherwise a(n) = a(n-1)+1", DIGIT_SUM),
        ("a(0)=0; if n is even, a(n) = a(n/2), a(n) = a(n-1)+1 otherwise", DIGIT_SUM),
        ("a(0)=0, a(n) = a(n/2), if n even, a(n) = a(n-1)+1, if n odd", DIGIT_SUM),
        ("a(0)=0, if n even, a(n) = a(n/2), if n odd, a(n) = a(n-1)+1", DIGIT_SUM),
        ("a(0)=0\nFor n > 0:\na(n) = a(n/2) if 2|n\na(n) = a(n-1)+1 otherwise", DIGIT_SUM),
        ("a(0) = 0, a(2n+i) = a(n) + i for i = 0, 1", DIGIT_SUM),
        ("a(0) = 0, a(2n+i) = a(n) + i (0 <= i < 2)", DIGIT_SUM),
        ("a[0] = 0; a[n_] := a[n] = a[Floor[n/2]] + Mod[n, 2]", DIGIT_SUM),
        ("Recurrence: a(0) = 0, thereafter a(2n) = a(n), a(2n+1) = a(2n) + 1", DIGIT_SUM),
        (
            "a(0) = 0, a(n) = b(n+1), b(0) = 9, b(1) = 0, b(n) = a((n-1)//2) + (n+1) mod 2",
            DIGIT_SUM,
        ),
        ("a(0)=1, a(n) = a(n-1) + a(n/2) (n even), a(n) = a(n-1) (n odd)", PARTITIONS),
        ("a(0)=1, a(2n) = a(n), a(2n+1) = (-1)^na(n)", RUDIN_SHAPIRO),
        ("a(n) = a(n-3) + a([n/2]) if n > 0, otherwise a(n) = 1", [1, 2, 3, 3, 5, 6, 6, 8, 11]),
        ("a(0) = 0, a(1) = 1, a(n) = a(n-1) + a(n-2)", [0, 1, 1, 2, 3, 5, 8, 13]),
        ("a(n) = 0^n + a(floor(n/2))*(n mod 2)", [1, 1, 0, 1, 0, 0, 0, 1]),
        ("a(0) = 1, a(n) = Sum_{k=1..2} a(floor(n/2^k))", [1, 2, 3, 3, 5, 5, 5, 5, 8]),
        ("a(0)=1, a(n) = Sum_{k=0..floor(n/2)} a(k)", [1, 1, 2, 2, 4, 4, 6, 6, 10, 10]),
        ("a(n) = if n = 0 then 0 else a(floor(n/2)) + n mod 2.", DIGIT_SUM),
        ("a(n) = if n < 2 then n else if n even then a(n/2) else a(n-1) + 1", DIGIT_SUM),
        ("a(n) is defined by a(0) = 0, a(n) = a([n/2]) + [n odd]", DIGIT_SUM),
        ("a(0) = 0, a(n) = a(n-1) + [n <= 3] + 2[n == 5]", [0, 1, 2, 3, 3, 5, 5, 5]),
        ("a(n) = 1 if 1+n is divisible by 3, a(n) = 0 otherwise", [0, 0, 1, 0, 0, 1]),
        ("G.f. = 1/(1-x)*Sum_{k>-1} t/(1+t) where t = x^(2^k).", DIGIT_SUM),
        ("G.f.: 1/(1-x)*Sum_{k>0} t/(1+t), t=x^2^(k-1).", DIGIT_SUM),
        ("a(n) = n^2", [0, 1, 4, 9, 16]),
        ("A(0) = 1, A(x) = A(x^2)/(1-x)", PARTITIONS),
        ("$A(x) = A(x^2)/(1-x)$ with $A(0) = 1$.", PARTITIONS),
        (r"$$A(x) = A(x^2)/(1-x), \quad A(0) = 1/2$$", ["1/2", "1/2", 1, 1, 2]),
        (f"{SYSTEM}, F(0) = G(0) = 1", RUDIN_SHAPIRO),
        (f"{{{SYSTEM}, G(0) = 1}}", RUDIN_SHAPIRO),
        (r"\prod\limits_{k=0}^{\infty} (1 - x^{2^k})", SIGNS),
        ("∏_{k≥0} (1 - z^(2^k))", SIGNS),
        ("prod(k=0, oo, 1-x^2^k)", SIGNS),
        ("product(1-x^(2^(k-1)), k=1..infinity)", SIGNS),
        ("Product_{k>=0} (1-x^(2^k))^2 / Product_{k>=0} (1-x^(2^k))", SIGNS),
        ("1 + Sum_{i>=0} x^(2^i)/Product_{j=0..i} (1 - x^(2^j))", PARTITIONS),
        ("Expansion of Sum_{k>=0} x^(2^k)/((1-x)*(1+x^(2^k)))", DIGIT_SUM),
        ("Sum_{k>=0} x^(2^k) + Sum_{k>=0} x^(4^k)", [0, 2, 1, 0, 2, 0, 0, 0, 1]),
        ("Sum_{k>=0} x^(2^k-1)", [1, 1, 0, 1, 0, 0, 0, 1]),
        ("Sum_{k>=0} x^((3^k-1)/2)", [1, 1, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0]),
        ("Sum_{k>=1} k*x^((4^k+2)/3) + Sum_{k>=0} x^(2^k)", [0, 1, 2, 0, 1, 0, 2, 0, 1]),
        ("G.f. A(x) satisfies: A(x) = Product_{k>=0} (1-x^(2^k))", SIGNS),
        ("Expansion of Product_{k>=0} (1-q^(2^k)) in powers of q.", SIGNS),
        ("prodinf(k=0, 1-x^2^k)", SIGNS),
        ("suminf(k=1, x^2^k)", [0, 0, 1, 0, 1, 0, 0, 0, 1]),
        ("a(0) = 1, a(n) = add(a(k), k=0..floor(n/2))", PARTITIONS),
        ("{a[2 n] == a[n], a[2 n + 1] == a[n] + 1, a[0] == 0}", DIGIT_SUM),
        (r"a(0) = 0, a(n) = a(n\2) + modp(n, 2)", DIGIT_SUM),
        ("a(0) = 0, a(n) = a(floor(n/2)) + [n == 1 (mod 2)]", DIGIT_SUM),
        ("a(n) = [n ≡ 2 mod 3] + 2*[4|n] + 4*[0 < n < 3]", [2, 4, 5, 0, 2, 1]),
        ("a(0) = 0, a(2n+r) = a(n) + r for r in {0, 1}", DIGIT_SUM),
        (r"a_0 = 0, a_{3n+r} = a_n + r, r \in \{0, \ldots, 2\}", [0, 1, 2, 1, 2, 3, 2]),
        (r"\tau_0 = 0, \tau_{2n} = \tau_n, \tau_{2n+1} = 1 - \tau_n", THUE_MORSE),
        ("From _A. Name_, Jan 01 2000: (Start)\na(n) = n^2. (End)", [0, 1, 4]),
        (f"{SYSTEM.replace(',', ' and')} and F(0) = 1", RUDIN_SHAPIRO),
        ("F[z] == F[z^2] + z*G[z^2] && G[z] == F[z^2] - z*G[z^2], F[0] == 1", RUDIN_SHAPIRO),
        ("Trajectory of 0 under the morphism 1 |-> 10, 0 |-> 01.", THUE_MORSE),
        ({"morphism": {0: [0, 1], 1: [1, 0]}, "coding": {0: 1, 1: -1}}, SIGNS),
        ("0->01 1->10", THUE_MORSE),
        (r"$\mu: 0 \mapsto 01,\ 1 \mapsto 10$", THUE_MORSE),
        ("Fixed point of 1 -> 10 and 0 -> 01, starting with 0.", THUE_MORSE),
        ("1 -> 1,-1; -1 -> -1,1", SIGNS),
        ("msd_2\n0 4\n* -> 1\n1 5\n* -> 1", [4, 5, 5, 5]),
    ],
)
def test_meaning(text, expected):
    assert terms(text, len(expected)) == texts(expected)
    assert_reads_back(text)


def test_a_rational_function_needs_no_sum():
    assert terms("G.f.: x/(1-x-x^2).", 7) == texts([0, 1, 1, 2, 3, 5, 8])


def test_fields():
    rule = "a(0) = 0, a(n) = a(floor(n/2)) + n - 2*floor(n/2)"
    assert terms(rule, 10, field="GF(2)") == texts(THUE_MORSE)
    weighted = ["1", "t", "t", "t^2"]
    assert terms("a(0) = 1, a(2n) = a(n), a(2n+1) = t*a(n)", 4, field="QQ(t)") == weighted
    assert terms("Product_{k>=0} (1 + t*x^(2^k))", 4, field="QQ(t)") == weighted
    assert terms("u(n) = w^n", 4, field="QQ[w]/(w^2+1)") == ["1", "w", "-1", "-w"]


def test_terms_before_the_offset_are_0_unless_given():
    rule = "a(n) = a(floor(n/2)) + 1"
    assert terms(rule, 4, offset=1) == texts([1, 2, 2, 3])
    assert terms(f"a(0) = 10, {rule}", 4, offset=1) == texts([11, 12, 12, 13])
    assert terms("Sum_{k>=0} x^(2^k-2)", 4, offset=-1) == texts([1, 1, 0, 1])


def test_a_first_look_does_not_take_an_equation_for_a_sequence():
    for text in ("y(z^2) = z(k+1)*y(z^4)", "The sum (see below) satisfies y(z) = k*y(z^2)"):
        read = request(text, field="QQ(k)")
        assert isinstance(read.equation, Equation)
        assert read.definition is None
    assert str(request("a(n) = n^2").equation) == "a(n) = n^2"


@pytest.mark.parametrize(
    ("text", "size"),
    [
        ("a(0)=0, a(1)=1, a(2n)=a(n), a(2n+1)=a(n)+a(n+1)", 1),
        ("a(0)=0, a(n) = a(floor(n/10)) + n mod 10", 1),
        ("a(0)=0, a(2n) = 5a(n), a(2n+1) = a(2n) + 1", 2),
        ("1 + x*Product_{k>=0} (1 - x^(2^k))", 1),
        ("0 -> 01, 1 -> 10, 2 -> 22", 2),
    ],
)
def test_systems_are_small(text, size):
    assert len(request(text).definition.system.rows) == size


@pytest.mark.parametrize(
    "problem",
    [
        "a(0) = 1, a(2n) = a(n), a(2n+1) = -a(n)",
        "Product_{k>=0} (1 - x^(2^k))",
        "1 -> 1 -1, -1 -> -1 1",
        "lsd_2\n0 1\n0 -> 0\n1 -> 1\n1 -1\n0 -> 1\n1 -> 0",
        {"linear_representation": {"left": [1], "mu": [[[1]], [[-1]]], "right": [1]}},
    ],
)
def test_the_naive_run_finds_a_wrong_term(problem):
    definition = request(problem).definition
    right = [definition.system.field.integer(x) for x in SIGNS]
    assert definition.first_violation([right]) is None
    assert definition.first_violation([[*right[:7], -right[7], *right[8:]]]) == 7


@pytest.mark.parametrize(
    ("case", "residues"),
    [
        ("odd n = 1 (mod 3)", {1}),
        ("odd n mod 3 = 1", {1}),
        ("even n divisible by 3", {0}),
        ("odd n not divisible by 3", {1, 5}),
        ("n mod 3 is odd", {1, 4}),
    ],
)
def test_a_parity_beside_a_congruence_is_that_of_the_index(case, residues):
    expected = [int(n % 6 in residues) for n in range(16)]
    assert terms(f"a(n) = 1 for {case}; a(n) = 0 otherwise") == texts(expected)


def test_a_rule_that_runs_before_the_first_given_value_gets_a_note():
    text = "a(1) = 1, a(n) = 2a(n-1) + 1"
    assert "if the sequence starts at 1" in request(text).notes[0]
    assert not request(text, offset=1).notes
