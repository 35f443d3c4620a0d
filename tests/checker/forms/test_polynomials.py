"""The checker's polynomials agree with dictionaries of terms, in every kind of field."""

from random import Random

import pytest
from flint import fmpq

from certify.checker.data.polynomials import Polynomials
from certify.checker.data.roots import RootField
from tests.checker.test_fields import field_of

T = {"numerator": ["1"], "denominator": ["1", "1"]}
GENERATORS = {
    "QQ": "2/3",
    "GF(3)": "2",
    f"GF({2**89 - 1})": "5",
    "QQ[a]/(a^2 - 2)": ["1/2", "1"],
    "QQ(t)": T,
    "GF(3)(t)": T,
}


def collected(field, products):
    total = {}
    for exponent, a, b in products:
        total[exponent] = field.add_product(total.get(exponent, field.zero), a, b)
    return {exponent: a for exponent, a in total.items() if a}


@pytest.mark.parametrize("name", GENERATORS)
@pytest.mark.parametrize("is_extended", [False, True])
def test_operations(name, is_extended):
    field, random = field_of(name), Random(name)
    x = field.read(GENERATORS[name], "x")
    if is_extended:
        field = RootField(field, [field.one, field.negative(field.one), field.zero, field.one])
        x = (x, x)
    one, elements = field.one, [field.one, field.negative(field.one), x]
    assert field.add_product(field.zero, x, field.inverse(x)) == one

    def draw():
        step = random.choice([fmpq(1), fmpq(1, 3), fmpq(2), fmpq(10**20)])
        return {random.randint(-4, 4) * step: random.choice(elements) for _ in range(4)}

    for _ in range(12):
        ring = Polynomials(field, random.choice([fmpq(1), fmpq(1, 2), fmpq(3)]))
        f, g, bound = draw(), draw(), fmpq(random.randint(-3, 6))
        p, q = ring.from_terms(f.items()), ring.from_terms(g.items())
        pairs = [(e + d, a, b) for e, a in f.items() for d, b in g.items() if e + d <= bound]
        assert dict(p.times(q, bound).terms()) == collected(field, pairs)
        terms = [(e, a, one) for e, a in f.items()] + [(e, a, elements[1]) for e, a in g.items()]
        assert dict((p - q).terms()) == collected(field, terms)
        for factor in (fmpq(2), fmpq(2, 3), fmpq(10**9)):
            assert dict(p.inflated(factor).terms()) == {e * factor: a for e, a in f.items()}
            kept = {e: a for e, a in f.items() if ((e - bound) / factor).q == 1}
            assert dict(p.section(bound, factor).terms()) == kept
        assert dict(p.above(bound).terms()) == {e: a for e, a in f.items() if e > bound}
        assert dict(p.below(bound).terms()) == {e: a for e, a in f.items() if e < bound}
        assert [p[e] for e in g] == [f.get(e, field.zero) for e in g]
        assert dict(p.spelled()) == {str(e): field.spell(a) for e, a in f.items()}
