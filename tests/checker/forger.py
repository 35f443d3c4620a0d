"""A forger who edits a certificate, then repairs what would give the edit away at once."""

from copy import deepcopy
from fractions import Fraction

from certify.checker.data.meter import Meter
from certify.checker.data.reading import read_certificate
from certify.checker.data.spelling import spell_polynomial, spell_rational


def restated(certificate):
    """The certificate with the answer that its witness suggests, true or not."""
    read = read_certificate(certificate, Meter(None))
    field = read.equation.field
    places = [
        spell_rational(Fraction(r, read.denominator).as_integer_ratio()) for r in read.members
    ]

    def terms(components):
        values = ([field.spell(x) for x in value] for value in zip(*components, strict=True))
        spelled = (v[0] if len(v) == 1 else spell_polynomial(v, field.root_name) for v in values)
        return {place: text for place, text in zip(places, spelled, strict=True) if text != "0"}

    def on_exponents(components):
        return {key: text for key, text in terms(components).items() if key in read.exponents}

    def parts(solution):
        constant = {"c": field.root_name, "minimal_polynomial": solution.spelled}
        if solution.degree == 1:
            constant = {"c": field.spell(field.negative(solution.minimal_polynomial[0]))}
        *lower, last = (
            {**constant, "log": log, "series": on_exponents(part)}
            for log, part in enumerate(solution.parts)
        )
        return [*(part for part in lower if part["series"]), last]

    lasts = [[series] for series in read.basis] + [y.parts[-1] for y in read.twisted]
    answer = {
        "format": 1,
        "dimension": len(read.basis) + sum(y.degree for y in read.twisted),
        "valuations": [next(iter(terms(last)), "0") for last in lasts],
        "basis": [on_exponents([series]) for series in read.basis] + list(map(parts, read.twisted)),
        "verified": True,
    }
    if read.speaks_of_particular:
        answer["particular"] = read.particular and on_exponents([read.particular])
    return {**certificate, "answer": answer}


class Forger:
    """Each public method makes one kind of edit, or nothing if there is no place for it."""

    def __init__(self, certificate, random):
        self.certificate = deepcopy(certificate)
        self.equation, self.witness = self.certificate["equation"], self.certificate["witness"]
        self.random = random

    def change_a_coefficient(self):
        if lists := [(values, wrapped) for values, wrapped in self._lists() if values]:
            values, wrapped = self.random.choice(lists)
            values[self.random.randrange(len(values))] = self._value(wrapped)

    def drop_a_solution(self):
        basis = self.witness["basis"]
        if self.witness.get("particular") and (not basis or self.random.random() < 0.5):
            self.witness["particular"] = None
        elif basis:
            del basis[self.random.randrange(len(basis))]

    def double_a_solution(self):
        if basis := self.witness["basis"]:
            start = self.random.randrange(len(basis))
            copy = deepcopy(self.random.choice(basis))
            basis[start : start + self.random.randint(0, 1)] = [copy]

    def invent_a_solution(self):
        if self.certificate["ring"] != "full":
            values = [self._value() for _ in self.witness["R"]]
            if self.equation["rhs"]:
                self.witness["particular"] = values
            else:
                self.witness["basis"].append(values)
        elif entries := [entry for entry in self.witness["basis"] if "c" in entry]:
            entry = self.random.choice(entries)
            if self.random.random() < 0.5:
                entry["c"] = self._value()
            else:
                entry["parts"].insert(0, [self._element(0) for _ in self.witness["R"]])

    def widen_an_interval(self):
        """Over its right end and the next interval, or by a little; E gains a point so hidden."""
        intervals = self.witness["U"]
        k = self.random.randrange(len(intervals))
        if (end := intervals[k][1]) is None:
            return
        if self.random.random() < 0.5:
            intervals[k][1] = str(int(end) + self.random.randint(1, 3))
        else:
            intervals[k][1] = intervals.pop(k + 1)[1] if intervals[k + 1 :] else None
        self._remove(end)

    def take_a_point_from_r(self):
        if self.witness["R"]:
            self._remove(self.random.choice(self.witness["R"]))

    def add_an_exponent(self):
        below = self.equation["radix"] ** self.random.randint(0, 4) * self.random.choice([1, 1, 3])
        exponent = Fraction(self.random.randint(-4, 8), below)
        self.certificate["exponents"].append(str(exponent))

    def change_the_operator(self):
        terms, rhs = self.equation["terms"], self.equation["rhs"]
        term = self.random.choice(terms + rhs)
        match self.random.randrange(5):
            case 0:
                term[-1] = self._value()
            case 1:
                term[-2] = str(Fraction(term[-2]) + self.random.choice([-1, 1]))
            case 2:
                terms.append([terms[-1][0], str(self.random.randint(0, 9)), self._element(1)])
            case 3 if len(terms) > 1:
                terms.remove(self.random.choice(terms))
            case _:
                self.equation["radix"] += 1

    def change_the_ring(self):
        ring = self.certificate["ring"]
        self.certificate["ring"] = {"hahn": "puiseux", "puiseux": "hahn"}.get(ring, ring)

    def change_the_answer(self):
        answer = self.certificate["answer"]
        found = [y for y in [*answer["basis"], answer.get("particular")] if y is not None]
        if not found or self.random.random() < 0.2:
            answer["dimension"] += 1
            return
        solution = self.random.choice(found)
        series = solution[-1]["series"] if isinstance(solution, list) else solution
        exponent = self.random.choice(self.certificate["exponents"])
        if series.pop(exponent, None) is None:
            series[exponent] = "1"

    def _remove(self, member):
        exponent = Fraction(int(member), int(self.witness["denominator"]))
        self.certificate["exponents"].append(str(exponent))
        if member in self.witness["R"]:
            position = self.witness["R"].index(member)
            for values in [self.witness["R"], *(values for values, _ in self._lists())]:
                del values[position]

    def _lists(self):
        """The lists of coefficients on R, and whether each is over a larger field."""
        for entry in [*self.witness["basis"], self.witness.get("particular")]:
            if isinstance(entry, dict):
                yield from ((part, "c" not in entry) for part in entry["parts"])
            elif entry is not None:
                yield entry, False

    def _value(self, wrapped=False):
        element = self._element(self.random.randint(0, 1 if "GF(2)" in self._field() else 2))
        return [element] if wrapped else element

    def _element(self, number):
        if "modulus" in self.equation:
            return [str(number)]
        if self._field().endswith("(t)"):
            return {"numerator": [str(number)], "denominator": ["1"]}
        return str(number)

    def _field(self):
        return self.equation["field"]


FORGERIES = [name for name in vars(Forger) if not name.startswith("_")]
