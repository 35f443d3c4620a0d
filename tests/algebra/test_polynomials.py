"""Both forms of a `Series` against a plain dictionary, and what is built on them."""

from fractions import Fraction
from random import Random

import pytest

from refimpl import QQ, Budget, LimitError, Series, read_field
from refimpl.algebra.budget import attempt, charge
from refimpl.algebra.division import divided, exact_quotient, gcd, normalized, series_quotient
from refimpl.algebra.elimination import first_relation
from refimpl.algebra.linear import kernel, reduced_echelon
from refimpl.algebra.quotients import Quotient
from refimpl.algebra.truncated import Truncated
from tests.support import FIELDS

every_field = pytest.mark.parametrize("field", list(map(read_field, FIELDS)), ids=FIELDS)
STEPS = [1, 1, 1, 2, Fraction(1, 2), Fraction(2, 3), 10**20]


def element(random, field):
    symbol = next(iter(field.symbols.values()), field.zero)
    value = field.integer(random.randint(-3, 3)) + field.integer(random.randint(0, 1)) * symbol
    return value / (field.integer(random.randint(1, 3)) or field.one)


def drawn(random, field, steps=STEPS, most=14):
    """Short or long, dense or sparse, and held in either form."""
    step, start = random.choice(steps), random.choice([0, 0, -3, Fraction(1, 7)])
    places = [k for k in range(random.choice([1, 3, most])) if random.random() < 0.8]
    series = Series(field, ((start + k * step, element(random, field)) for k in places))
    return Series.of_run(series.run) if series and random.random() < 0.6 else series


def plain_product(a, b):
    return Series(a.field, ((e + f, c * d) for e, c in a.terms.items() for f, d in b.terms.items()))


def plain_part(series, is_kept):
    return {e: c for e, c in series.terms.items() if is_kept(e)}


@every_field
def test_arithmetic_agrees_with_a_dictionary(field):
    random = Random(field.name)
    for _ in range(25):
        a, b, bound = (
            drawn(random, field),
            drawn(random, field),
            Fraction(random.randint(-9, 30), 3),
        )
        assert (a + b).terms == Series(field, [*a.terms.items(), *b.terms.items()]).terms
        product = plain_product(a, b)
        assert (a * b).terms == product.terms
        assert ((a * b).valuation, hash(a * b)) == (product.valuation, hash(product))
        assert (a * b).spelled_terms() == product.spelled_terms()
        assert (a * b).coefficient(bound) == product.coefficient(bound)
        assert a.times(b, bound).terms == plain_part(product, bound.__ge__)
        assert (a * b).above(bound).terms == plain_part(product, bound.__lt__)
        assert not a * b - b * a
        assert a + b - b == a == Series.sum(field, a.classes(3).values())
        assert a.inflate(3).shift(1).terms == {3 * e + 1: c for e, c in a.terms.items()}
        assert a**2 == plain_product(a, a)


@every_field
def test_the_divisions(field):
    random = Random(field.name)
    for _ in range(8):
        a, b, c = (drawn(random, field, [1, 1, 2], most=5) for _ in range(3))
        if not (a and b and c):
            continue
        assert exact_quotient(a * b, b) == a
        assert gcd(a * c, b * c) == normalized(gcd(a, b) * c)
        assert series_quotient(a * b, b, 2) == a.through(2)
        top, bottom = (
            f.shift(-f.lowest) for f in (a * c + b.shift(a.lowest + c.lowest - b.lowest + 1), b)
        )
        quotient, rest = divided(top, bottom)
        assert quotient * bottom + rest == top
        assert not rest or 0 <= rest.lowest <= rest.highest < bottom.highest
        assert Quotient.of(a, b) + Quotient.of(c, a) == Quotient.of(a * a + b * c, a * b)


@pytest.mark.parametrize("name", ["QQ", "GF(7)", "GF(2)[a]/(a^2+a+1)"])
@pytest.mark.parametrize("exponents", [(1, 2), (100, 101), (1, Fraction(100, 99))])
def test_a_long_series_quotient(name, exponents):
    field = read_field(name)
    divisor = Series(field, [(0, 1), (exponents[0], -1), (exponents[1], 3)])
    top, through = Series(field, [(-2, 1), (Fraction(1, 3), 5)]), 12 if exponents[1] < 2 else 6000
    quotient = series_quotient(top, divisor, through)
    assert quotient.highest <= through
    assert quotient.times(divisor, through) == top


def test_a_quotient_is_cheap_where_the_inverse_is_huge():
    ones = series_quotient(Series(QQ, [(0, 1)]), Series(QQ, [(0, 1), (1, -1)]), 10**5)
    divisor = Series(QQ, [(0, 1), (1, -1000)])
    with Budget(10**7).paying("dividing"):
        assert series_quotient(ones * divisor, divisor, 10**5) == ones


def test_huge_degrees_stay_sparse():
    f = Series(QQ, [(0, 1), (1, 1), (10**18, 1)])
    with Budget(10**6).paying("multiplying"):
        assert len((f**5).terms) == 21
        assert exact_quotient(f**3, f) == f**2
        assert Quotient.of(f**2, f) == Quotient.whole(f)


def test_the_algebra_charges_whoever_pays():
    f = Series(QQ, [(0, 1), (1, 1)])
    with Budget(10**6).paying("expanding"), pytest.raises(LimitError, match="expanding"):
        f ** (10**9)
    budget = Budget()
    with budget.paying("trying"):
        assert attempt(lambda: f ** (10**9), 10**5) is None
        assert attempt(lambda: f**2, 10**5) == f * f
    spent = budget.spent
    charge(10)
    assert 0 < spent == budget.spent <= 2 * 10**5


def test_a_truncated_result_is_right_as_far_as_it_says():
    random = Random(0)
    for _ in range(200):
        a, b = (drawn(random, QQ, [1, Fraction(1, 2)]) for _ in range(2))
        x, y = (Truncated.of(f, random.randint(-4, 9)) for f in (a, b))
        product, total = x.times(y, 50), Truncated.sum(QQ, [x, y])
        assert product.known == (a * b).through(product.through)
        assert total.known == (a + b).through(total.through)


@every_field
def test_matrices_small_and_large(field):
    random = Random(field.name)
    for size in (3, 4 if "(t)" in field.name else 12):
        rows = [{k: element(random, field) for k in range(size)} for _ in range(size - 2)]
        rows.append({k: rows[0][k] + rows[-1][k] for k in range(size)})
        reduced, null = reduced_echelon(field, rows), kernel(field, rows, size)
        assert len(reduced) + len(null) == size
        assert len(null) >= 2
        assert all(
            set(row) & set(reduced) == {pivot} == {min(row)} for pivot, row in reduced.items()
        )
        for vector in null.values():
            assert not any(sum((r[k] * x for k, x in vector.items()), field.zero) for r in rows)


@every_field
def test_the_first_relation_among_rows_of_polynomials(field):
    random = Random(field.name)
    rows = [[drawn(random, field, [1], 3) for _ in range(2)] for _ in range(4)]
    relation = first_relation(rows)
    assert relation[-1]
    assert first_relation(rows[: len(relation) - 1]) is None
    for column in range(2):
        assert not Series.sum(field, (c * r[column] for c, r in zip(relation, rows, strict=False)))


def test_the_inverse_of_a_divisor_with_a_huge_coefficient_is_paid_for():
    one, divisor = Series(QQ, [(0, 1)]), Series(QQ, [(0, 1), (2, 3**200000)])
    with Budget(10**6).paying("dividing"), pytest.raises(LimitError):
        series_quotient(one, divisor, 300)
