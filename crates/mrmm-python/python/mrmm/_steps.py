"""Any linear generator over GF(2): its period, its equidistribution, its jumps and its constants."""

import json
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from itertools import islice
from types import SimpleNamespace
from typing import Any, TypeAlias

from . import _arguments, _native, _words
from ._arguments import Integers, natural

Step: TypeAlias = "str | Callable[..., int | None]"

# A range with a step, or any other collection, is listed value by value.
_MAX_LISTED = 1 << 20


class Analysis(SimpleNamespace):
    """The period of a generator, and how well it mixes. The attributes are the keys of `mrmm analyse --json`.

    Periods are decimal strings. Only the analysis of a step has `verdict`, `lead_in`, `eventual_period` and `remark`.
    """

    __module__ = "mrmm"
    q: int
    m: int
    n: int
    degree: int
    polynomial: str
    weight: int
    period: str | None
    dimensions: list[int] | None
    bounds: list[int] | None
    defect: int | None
    recovery: dict[str, float] | None
    verdict: str
    lead_in: int
    eventual_period: str | None
    remark: str | None


class Jump(SimpleNamespace):
    """A jump polynomial as `words`, the lowest first, and any `state` after the jump. Both are lists of hex strings."""

    __module__ = "mrmm"
    words: list[str]
    state: list[str] | None = None


class Hit(SimpleNamespace):
    """The `values` of the constants of a step of full period, the `weight` of its polynomial, and its `defect`."""

    __module__ = "mrmm"
    values: dict[str, int]
    weight: int
    defect: int


def checked(
    m: int, n: int, step: Step, variables: Sequence[str] | str, output: "Step | None" = None
) -> "tuple[int, int, Step, list[str], Step | None]":
    """The arguments that give a step."""
    for name, value in ("step", step), ("output", "" if output is None else output):
        if not isinstance(value, str) and not callable(value):
            raise TypeError(f"{name} must be a text or a function, not {type(value).__name__}")
    names = variables.replace(",", " ").split() if isinstance(variables, str) else list(variables)
    return natural("m", m), natural("n", n), step, names, output


def jump_arguments(by: int, state: "Integers | None") -> tuple[int, list[int] | None]:
    """The distance, and the words of any state."""
    words = None if state is None else _words.as_integers("state", state, False)
    if words and min(words) < 0:
        raise ValueError("the words of the state must not be negative")
    return natural("by", by, (1 << 16) + 1), words


def analyse(
    m: int,
    n: int,
    step: Step,
    *,
    output: "Step | None" = None,
    variables: Sequence[str] | str = (),
    factors: Iterable[int] = (),
) -> Analysis:
    """The period and the equidistribution of a step on n words of m bits: those of `mrmm analyse`.

    The step is the body of a C function, whose state is `s` or the `variables`. Or it is a function of a list, which
    returns the new word or changes the list. `output` is a linear text or function of the state after the step.

    >>> found = analyse(32, 1, "x ^= x << 13; x ^= x >> 17; x ^= x << 5;", variables="x")
    >>> found.verdict, found.period
    ('primitive', '4294967295')
    """
    return Analysis(**json.loads(_native.analyse(checked(m, n, step, variables, output), _arguments.hints(factors))))


def jump(
    m: int, n: int, step: Step, by: int, *, state: "Integers | None" = None, variables: Sequence[str] | str = ()
) -> Jump:
    """The jump of a step by so many steps, and the state that follows `state`: those of `mrmm jump`.

    >>> jump(64, 2, "t = s[0] ^ s[1]; s[0] = rotl(s[0], 24) ^ t ^ t << 16; s[1] = rotl(t, 37);", 2**64).words
    ['0xdf900294d8f554a5', '0x170865df4b3201fc']
    """
    return Jump(**json.loads(_native.jump(checked(m, n, step, variables), *jump_arguments(by, state))))


def search(
    m: int,
    n: int,
    step: Step,
    vary: Mapping[str, Iterable[int]],
    *,
    output: "Step | None" = None,
    defect: int | None = None,
    first: int | None = None,
    variables: Sequence[str] | str = (),
    factors: Iterable[int] = (),
) -> list[Hit]:
    """The values of the constants in `vary` that give the full period: those of `mrmm search`.

    It keeps those whose defect is at most `defect`, and stops after the `first` so many. A text is searched on all
    cores. A function takes the constants as keywords, and is far slower.

    >>> [hit.values for hit in search(8, 1, "s[0] >> 1 ^ (s[0] & 1) * mask", {"mask": range(128, 256)}, first=2)]
    [{'mask': 142}, {'mask': 149}]
    """
    arguments, hints = checked(m, n, step, variables, output), _arguments.hints(factors)
    ranges = [(name, _ranges(name, values)) for name, values in dict(vary).items()]
    most, count = (
        (1 << 31) - 1 if value is None else natural(name, value, 31)
        for name, value in [("defect", defect), ("first", first)]
    )
    if not callable(step) and not callable(output):
        found = [json.loads(hit) for hit in _native.search(arguments, ranges, most, count, hints)]
        return [Hit(**{**hit, "values": {name: int(hit["values"][name]) for name in vary}}) for hit in found]
    if not callable(step):
        raise TypeError("in a search, the output of a text must be a text")
    return list(islice((hit for hit in _by_function(arguments, step, ranges, hints) if hit.defect <= most), count))


def _ranges(name: str, values: Iterable[int]) -> list[tuple[int, int]]:
    if isinstance(values, range) and values.step == 1 and values:
        return [(natural(name, values[0], 128), natural(name, values[-1], 128))]
    listed = [natural(name, value, 128) for value in islice(values, _MAX_LISTED + 1)]
    if not 0 < len(listed) <= _MAX_LISTED:
        raise ValueError(f"{name} must have from 1 to {_MAX_LISTED} values, or be a range with the step 1")
    return [(value, value) for value in listed]


def _candidates(ranges: list[tuple[str, list[tuple[int, int]]]]) -> Iterator[dict[str, int]]:
    if not ranges:
        yield {}
        return
    for low, high in ranges[0][1]:
        for value in range(low, high + 1):
            yield from ({ranges[0][0]: value, **rest} for rest in _candidates(ranges[1:]))


def _by_function(
    arguments: tuple[Any, ...],
    step: Callable[..., int | None],
    ranges: list[tuple[str, list[tuple[int, int]]]],
    hints: list[int],
) -> Iterator[Hit]:
    """Candidates that are no linear step are passed over, unless all are."""
    refusal, is_valid = None, False
    for values in _candidates(ranges):
        try:
            found = json.loads(_native.analyse((*arguments[:2], partial(step, **values), *arguments[3:]), hints))
        except ValueError as error:
            refusal = refusal or error
            continue
        is_valid = True
        if found["verdict"] == "undecided":
            raise _native.UndecidedError("the prime factors of the period are not known; give them as factors")
        if found["verdict"] == "primitive":
            yield Hit(values=values, weight=found["weight"], defect=found["defect"])
    if refusal and not is_valid:
        raise refusal
