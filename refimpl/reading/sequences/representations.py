"""Read a linear representation from JSON, in the convention of Sage's regular sequences."""

import json

from refimpl.algebra.errors import InputError
from refimpl.algebra.field import Field
from refimpl.algebra.linear import Vector
from refimpl.reading.limits import Work, require_transitions
from refimpl.reading.sequences.values import elements_of
from refimpl.reductions.representations import Representation


def read_representation(data: object, field: Field, work: Work) -> Representation:
    if not isinstance(data, dict) or set(data) != {"left", "mu", "right"}:
        raise InputError('"linear_representation" must have the keys "left", "mu" and "right" only')
    size, matrices = len(elements_of(data["left"], '"left"', field, work)), data["mu"]
    if not size:
        raise InputError('"left" is empty: the sequence 0 has the vector [0]')

    def vector(values: object, what: str) -> Vector:
        entries = elements_of(values, what, field, work)
        if len(entries) != size:
            raise InputError(f'{what} has length {len(entries)}, and "left" has length {size}')
        return {k: x for k, x in enumerate(entries) if x}

    if not isinstance(matrices, list) or len(matrices) < 2:
        raise InputError('"mu" must be a list of at least two matrices, one for each digit')
    require_transitions(size * len(matrices))
    rows = []
    for digit, matrix in enumerate(matrices):
        if not isinstance(matrix, list) or len(matrix) != size:
            raise InputError(
                f'matrix {digit} of "mu" must be a list of {size} rows, as "left" asks'
            )
        rows.append([vector(row, f"row {i} of matrix {digit}") for i, row in enumerate(matrix)])
    return Representation(
        field, vector(data["left"], '"left"'), rows, vector(data["right"], '"right"')
    )


def spelled(representation: Representation) -> list[str]:
    """The JSON problem, with a line for each vector and matrix."""
    field, size = representation.field, len(representation.matrices[0])

    def vector(entries: Vector) -> str:
        texts = (field.spell(entries[k]) if k in entries else "0" for k in range(size))
        return f"[{', '.join(t if t.lstrip('-').isdigit() else json.dumps(t) for t in texts)}]"

    matrices = [f"  [{', '.join(map(vector, matrix))}]" for matrix in representation.matrices]
    return [
        f'{{"linear_representation": {{"left": {vector(representation.left)}, "mu": [',
        *(f"{matrix}," for matrix in matrices[:-1]),
        matrices[-1],
        f'], "right": {vector(representation.right)}}}}}',
    ]
