"""The terms at given indices: the near ones by expansion, and the far ones one by one."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from refimpl.algebra.budget import charge
from refimpl.algebra.field import Element
from refimpl.algebra.series import Series
from refimpl.sequences.choosing import Chosen, run_naively
from refimpl.sequences.far import far_terms

# One far term costs about as much as expanding so many.
_TERMS_FOR_A_FAR_ONE = 512


@dataclass(frozen=True)
class Found:
    """`run_through` is the last index at which the definition's own rule was run."""

    chosen: Chosen
    terms: Mapping[int, Element]
    multipliers: Sequence[Series] | None
    run_through: int | None


def find_terms(chosen: Chosen, indices: Sequence[int]) -> Found:
    """The indices must ascend."""
    solved = chosen.family.solved
    cut = solved.threshold(chosen.lowest) + 1
    near = (n for count, n in enumerate(indices, 1) if n <= _TERMS_FOR_A_FAR_ONE * count)
    chosen, run_through = run_naively(chosen.reaching(max(cut, max(near, default=cut))))
    series, through = chosen.family.particular, chosen.family.through
    charge(4 * len(indices))
    table, zero = series[0].table, solved.field.zero
    terms, multipliers = {n: table.get(n, zero) for n in indices if n <= through}, None
    if far := indices[len(terms) :]:
        values, multipliers = far_terms(solved, series, cut, far)
        terms.update(zip(far, values, strict=True))
    return Found(chosen, terms, multipliers, run_through)
