"""Judges answers that were written down beforehand, each beside its problem."""

from collections.abc import Iterator
from typing import BinaryIO, cast

from certify.crosscheck.findings import Fault, Finding, Unsupported, excerpt, printable_value
from certify.crosscheck.judge import judge
from certify.crosscheck.outcome import Agreement, Failure, Outcome, result_of
from certify.crosscheck.systems import AnyProblem, SystemProblem
from refimpl.algebra.errors import InputError, LimitError, MahlerError
from refimpl.algebra.exponents import of_height
from refimpl.algebra.problem import Problem
from refimpl.algebra.system import System
from refimpl.api.exponent_sets import DEFAULT_HEIGHT
from refimpl.reading.files import read_json_records
from refimpl.reading.problems import Defaults, read_request


def read_problem(data: object) -> AnyProblem:
    """A JSON problem, with the defaults of `mahler solve`."""
    request = read_request(data, Defaults())
    exponents = of_height(DEFAULT_HEIGHT) if request.exponents is None else request.exponents
    if isinstance(request.equation, System):
        return SystemProblem(
            request.equation, exponents, request.ring, cast(dict[str, object], data)
        )
    return Problem(request.equation, exponents, request.ring)


def judge_stored(stream: BinaryIO) -> Outcome:
    """Every record is judged, whatever became of those before it."""
    outcome = Outcome()
    number = 0
    for number, record in enumerate(_records(stream), start=1):
        name = f"record {number}"
        if isinstance(record, dict) and record.get("name") is not None:
            name += f" ({printable_value(record['name'], 80)})"
        try:
            outcome.add(_judge_record(name, record))
        except Unsupported as declined:
            outcome.unsupported[str(declined)] += 1
        except (InputError, LimitError) as error:
            outcome.unread.append((name, error))
    if not number:
        raise InputError("the file has no answers, so nothing was compared")
    return outcome


def _records(stream: BinaryIO) -> Iterator[object]:
    for record in read_json_records(stream):
        yield from record if isinstance(record, list) else [record]


def _judge_record(name: str, record: object) -> Agreement | Failure:
    if isinstance(record, MahlerError):
        raise record
    if not (isinstance(record, dict) and "problem" in record and "answer" in record):
        raise InputError('a record is a JSON object with the keys "problem" and "answer"')
    problem, reply = read_problem(record["problem"]), record["answer"]
    try:
        return result_of(name, problem, reply, judge(problem, reply, may_be_partial=True))
    except Finding as finding:
        if finding.fault is Fault.GARBAGE:
            raise InputError(finding.explanation) from None
        return Failure(name, finding, problem, excerpt(reply))
