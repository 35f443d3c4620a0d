from refimpl.reading.problems import Defaults, read_request
from refimpl.sequences.choosing import choose
from refimpl.sequences.terms import find_terms


def request(problem, **keys):
    data = problem if isinstance(problem, dict) else {"equation": problem}
    return read_request(data | keys, Defaults())


def terms(problem, count=16, *, at=None, **keys):
    """The first terms from the offset on, or those at the indices, as text."""
    read = request(problem, **keys)
    definition = read.definition
    indices = at or range(definition.offset, definition.offset + count)
    found = find_terms(choose(definition, read.begins), indices).terms
    return [definition.system.field.spell(found[n]) for n in indices]


def texts(values):
    return [str(value) for value in values]


def assert_reads_back(problem, **keys):
    first = request(problem, **keys).definition
    again = request("\n".join(first.understood), **keys).definition
    assert (again.understood, again.system) == (first.understood, first.system)
