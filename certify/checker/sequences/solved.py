"""Check 1: the system is equivalent to q·Y_k = rows[k], in which no Y_j(z) occurs."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from flint import fmpq

from certify.checker.data.errors import Rejected
from certify.checker.data.meter import flint_steps
from certify.checker.data.polynomials import Polynomial
from certify.checker.data.reading_sequences import FREE, Form, Key, SequenceCertificate

ZERO = fmpq(0)


def rejected(check: int, reason: str) -> Rejected:
    return Rejected(check, reason, "sequence")


def is_whole(f: Polynomial) -> bool:
    """The ring's unit is 1, so the starts of the blocks tell."""
    return all(start.q == 1 for start, _ in f.blocks)


def end_of(f: Polynomial) -> fmpq:
    """An exponent above all those of f."""
    f.ring.meter.charge(2 + len(f.blocks))
    return max((start + f.ring.vectors.length(x) for start, x in f.blocks), default=ZERO)


def product(f: Polynomial, g: Polynomial) -> Polynomial:
    return f.times(g, end_of(f) + end_of(g))


class Solved:
    def __init__(self, read: SequenceCertificate) -> None:
        self.ring, self.radix = read.ring, read.radix
        self.rows: list[Form] = []
        for k, combination in enumerate(read.combinations):
            row = self.collect(
                (key, product(factor, a))
                for r, factor in combination.items()
                for key, a in read.rows[r].items()
            )
            q = row.pop((0, k), self.ring.zero)
            if k == 0:
                self.q = q
            if q - self.q or any(key[0] == 0 and key != FREE for key in row):
                raise rejected(1, f"the terms in z of combination {k} are not q times unknown {k}")
            if not all(map(is_whole, (q, *row.values()))):
                raise rejected(1, f"combination {k} has a fractional power")
            self.rows.append({key: -a for key, a in row.items()})
        if not self.q or self.q.valuation != 0 or self.q[ZERO] != self.ring.field.one:
            raise rejected(1, "the lowest term of q is not 1")
        levels = ((i, a) for row in self.rows for (i, _), a in row.items() if i)
        bounds = (int((-a.valuation / (self.power(i) - 1)).floor()) for i, a in levels)
        self.threshold = max([read.lowest, *bounds])

    def power(self, level: int) -> fmpq:
        self.ring.meter.charge(2, flint_steps(level * self.radix.bit_length()))
        return fmpq(self.radix) ** level

    def collect(self, entries: Iterable[tuple[Key, Polynomial]]) -> Form:
        summands = defaultdict(list)
        for key, a in entries:
            summands[key].append(a)
        return {key: total for key, parts in summands.items() if (total := self.ring.sum(parts))}

    def value(self, form: Form, series: list[Polynomial], upto: fmpq) -> Polynomial:
        """The terms up to z^upto of the form at these polynomials."""

        def image(i: int, k: int, a: Polynomial) -> Polynomial:
            needed = series[k].upto((upto - a.valuation) / self.power(i))
            return a.times(needed.inflated(self.power(i)), upto)

        parts = (a.upto(upto) if key == FREE else image(*key, a) for key, a in form.items())
        return self.ring.sum(parts)

    def substitute(self, form: Form, rows: list[Form], level: int = 0) -> Form:
        """The form times q(z^(ℓ^level)), with the rows in place of that level, its lowest."""
        power = self.power(level)
        q = self.q.inflated(power)

        def products() -> Iterator[tuple[Key, Polynomial]]:
            for (i, k), weight in form.items():
                if (i, k) == FREE or i > level:
                    yield (i, k), product(weight, q)
                    continue
                for key, a in rows[k].items():
                    moved = FREE if key == FREE else (key[0] + level, key[1])
                    yield moved, product(weight, a.inflated(power))

        return self.collect(products())

    def section(self, form: Form, digit: int) -> Form:
        """For a form without the level 0: the G whose z^digit·G(z^ℓ) is its part in that class."""
        radix, parts = fmpq(self.radix), Form()
        for (i, k), a in form.items():
            if part := a.section(fmpq(digit), radix):
                parts[max(0, i - 1), k] = part.shifted(fmpq(-digit)).inflated(1 / radix)
        return parts
