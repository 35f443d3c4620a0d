"""The terms at given indices: the near ones by expansion, and the far ones one by one."""

from bisect import bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial

from refimpl.algebra.budget import attempt, charge
from refimpl.algebra.field import Element
from refimpl.sequences.choosing import Chosen, run_naively
from refimpl.sequences.far import Steps, far_terms

# One far term costs about as much as expanding so many.
_TERMS_FOR_A_FAR_ONE = 512
_STEPS_FOR_A_TERM = 40


@dataclass(frozen=True)
class Found:
    """`run_through` is the last index at which the definition's own rule was run."""

    chosen: Chosen
    terms: Mapping[int, Element]
    steps: Steps | None
    run_through: int | None


def find_terms(chosen: Chosen, indices: Sequence[int]) -> Found:
    """The indices must ascend."""
    solved = chosen.family.solved
    cut = solved.threshold(chosen.lowest) + 1
    near = (n for count, n in enumerate(indices, 1) if n <= _TERMS_FOR_A_FAR_ONE * count)
    chosen, run_through = run_naively(chosen.reaching(max(cut, max(near, default=cut))))
    far: Mapping[int, Element] = {}
    steps = None
    if beyond := indices[bisect_right(indices, chosen.family.through) :]:
        # A denominator with a root inside the unit circle swells under Gräffe's transform, even
        # where the terms stay small. So the far route gets no more than expanding would cost.
        work = partial(far_terms, solved, chosen.family.particular, cut, beyond)
        if found := attempt(work, _STEPS_FOR_A_TERM * len(solved.rows) * beyond[-1]):
            far, steps = found
        else:
            chosen = chosen.reaching(beyond[-1])
    charge(4 * len(indices))
    table, zero = chosen.family.particular[0].table, solved.field.zero
    terms = {n: far[n] if n in far else table.get(n, zero) for n in indices}
    return Found(chosen, terms, steps, run_through)
