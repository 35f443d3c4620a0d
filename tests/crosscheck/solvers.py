"""A right solver, the same in disguise, and the same with planted faults.

Run as a program, it speaks the protocol with the solver that its argument names.
"""

import json
import sys
from fractions import Fraction
from random import Random

from refimpl.algebra.budget import Budget
from refimpl.fast import Receptacle, Solver
from refimpl.printing.json_answer import answer_data
from refimpl.reading.problems import Defaults, read_request


def right(problem):
    request = read_request(problem, Defaults())
    space = Solver(Receptacle(request.equation, Budget()), request.ring).space(request.exponents)
    answer = answer_data(request, space, verified=False)
    return {key: answer[key] for key in ("basis", "particular") if key in answer}


def _combination(pairs):
    """Σ factor·series, with zeros written out, nothing simplified and the exponents unreduced."""
    exponents = sorted({e for _, series in pairs for e in series}, reverse=True)
    return {
        f"{3 * Fraction(e).numerator}/{3 * Fraction(e).denominator}": " + ".join(
            f"({factor})*({series.get(e, 0)})" for factor, series in pairs
        )
        for e in exponents
    }


def disguised(problem):
    """Another basis and another particular solution. The factors are units modulo 2, 3, 5 and 7."""
    answer, random = right(problem), Random(json.dumps(problem))
    basis = answer["basis"]

    def mixed(first, others):
        return _combination([first, *((random.randint(-3, 3), other) for other in others)])

    units = ("-1", "11", "13/17")
    result = {"basis": [mixed((random.choice(units), f), basis[:k]) for k, f in enumerate(basis)]}
    random.shuffle(result["basis"])
    if answer.get("particular") is not None:
        result["particular"] = mixed((1, answer["particular"]), basis)
    return result


def only_puiseux(problem):
    return right(problem | {"ring": "puiseux"})


def only_the_first(problem):
    answer = right(problem)
    return answer | {"basis": answer["basis"][:1]}


def drops_deep_exponents(problem):
    def shallow(series):
        cube = problem["radix"] ** 3
        return series and {e: c for e, c in series.items() if Fraction(e).denominator % cube}

    answer = right(problem)
    return {
        "basis": list(map(shallow, answer["basis"])),
        "particular": shallow(answer.get("particular")),
    }


def caps_the_radix(problem):
    return right(problem | {"radix": min(problem["radix"], 3)})


def ignores_the_rhs(problem):
    return right(problem | {"rhs": "0"}) | {"particular": {}}


FAULTY = [only_puiseux, only_the_first, drops_deep_exponents, caps_the_radix, ignores_the_rhs]

if __name__ == "__main__":
    solver = {solver.__name__: solver for solver in (right, disguised, *FAULTY)}[sys.argv[1]]
    for line in sys.stdin:
        print(json.dumps(solver(json.loads(line))), flush=True)
