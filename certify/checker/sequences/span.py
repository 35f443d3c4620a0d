"""The span of sparse vectors."""

from typing import Generic, TypeVar

from certify.checker.data.fields import AnyField, Element

Column = TypeVar("Column", tuple[int, int], tuple[int, int, int])


class Span(Generic[Column]):
    def __init__(self, field: AnyField) -> None:
        self._field = field
        # Modulo the span, each pivot equals a combination of lower columns.
        self._pivots: dict[Column, dict[Column, Element]] = {}

    @property
    def rank(self) -> int:
        return len(self._pivots)

    def add(self, given: dict[Column, Element]) -> bool:
        """Whether the span grew."""
        field, pivots = self._field, self._pivots
        field.meter.charge(4 + len(given))
        vector = {column: x for column, x in given.items() if x and pivots.get(column) != {}}
        while vector:
            field.meter.charge(4 + len(vector) // 4)
            leading = vector.pop(top := max(vector))
            if top not in pivots:
                field.meter.charge(2 * len(vector))
                divisor = field.negative(leading)
                pivots[top] = {column: field.quotient(x, divisor) for column, x in vector.items()}
                return True
            field.meter.charge(2 * len(pivots[top]))
            for column, x in pivots[top].items():
                if total := field.add_product(vector.pop(column, field.zero), leading, x):
                    vector[column] = total
        return False
