"""Read a word automaton in the format of the theorem prover Walnut."""

import re
from dataclasses import dataclass, field

from refimpl.algebra.field import Field
from refimpl.reading.limits import Work, require_transitions
from refimpl.reading.source import Source
from refimpl.reductions.automata import Automaton

_NUMERATION = re.compile(r"(msd|lsd)_([1-9][0-9]{0,8})", re.IGNORECASE)
_STATE = re.compile(r"([0-9]{1,18})\s++([-+]?[0-9]{1,600})")
_MOVE = re.compile(r"([0-9]{1,18}|\*)\s*+(?:->|→)\s*+([0-9]{1,18})")


@dataclass
class _State:
    place: int
    output: int
    # For each digit, the state that it leads to, and the place of that line.
    moves: dict[int, tuple[int, int]] = field(default_factory=dict)


def read_automaton(source: Source, over: Field, work: Work) -> tuple[Automaton, list[str]]:
    """The automaton, and its lines as they were understood."""
    lines = re.finditer(r"\S.*", source.visible)
    header = next(lines, None)
    numeration = header and _NUMERATION.fullmatch(header[0].rstrip())
    if not (header and numeration) or (radix := int(numeration[2])) < 2:
        raise source.error(
            header.start() if header else 0,
            "the first line must name one base and the order of its digits, as msd_2 or lsd_10 do: "
            "other numerations, and automata of several arguments, give no Mahler equation",
        )
    states: dict[int, _State] = {}
    for line in lines:
        work.spend(20)
        text, place = line[0].rstrip(), line.start()
        if declared := _STATE.fullmatch(text):
            if int(declared[1]) in states:
                raise source.error(place, f"state {declared[1]} is declared twice")
            state = states[int(declared[1])] = _State(place, int(declared[2]))
            require_transitions(len(states) * radix)
        elif states and (move := _MOVE.fullmatch(text)):
            for digit in range(radix) if move[1] == "*" else [int(move[1])]:
                if digit >= radix:
                    raise source.error(place, f"{digit} is no digit in base {radix}")
                if digit in state.moves:
                    raise source.error(place, f"this state already has a move on the digit {digit}")
                state.moves[digit] = int(move[2]), place
        else:
            raise source.error(
                place,
                "a state with its output, as in '0 1', or then a move, as in '1 -> 0', is expected",
            )
    _require_complete(source, states, radix, header.start())
    number = {name: k for k, name in enumerate(states)}
    moves = [[number[state.moves[d][0]] for d in range(radix)] for state in states.values()]
    outputs = [over.integer(state.output) for state in states.values()]
    understood = [header[0].rstrip().lower()]
    for name, state in states.items():
        understood += [
            f"{name} {state.output}",
            *(f"{d} -> {state.moves[d][0]}" for d in range(radix)),
        ]
    is_msd = numeration[1].lower() == "msd"
    if moves[0][0] if is_msd else any(outputs[q] != outputs[row[0]] for q, row in enumerate(moves)):
        source.remark("leading zeros may matter: n is read without them, and 0 as the empty word")
    return Automaton(over, moves, outputs, is_msd), understood


def _require_complete(source: Source, states: dict[int, _State], radix: int, place: int) -> None:
    if not states:
        raise source.error(place, "the automaton has no states")
    first = next(iter(states))
    if first and 0 in states:
        raise source.error(
            states[first].place, "the start may be the first state or state 0: put state 0 first"
        )
    for name, state in states.items():
        if len(state.moves) < radix:
            digit = next(d for d in range(radix) if d not in state.moves)
            raise source.error(
                state.place,
                f"state {name} has no move on the digit {digit}, which leaves terms undefined",
            )
        for target, line in state.moves.values():
            if target not in states:
                raise source.error(line, f"state {target} is never declared")
