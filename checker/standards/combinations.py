"""Load combinations to EN 1990, as a table of factors with a row for each combination and a column for each action."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from checker.errors import CannotCheck
from checker.model.loads import Action
from checker.standards.cases import Case
from checker.text import Text, _, join

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]

# Past the first number, actions that are alike are switched together; past the second, the check is not made.
_MANY = 100_000
_TOO_MANY = 1_000_000


@dataclass(frozen=True)
class Combinations:
    """`design @ effects` is the design effect in each combination; `characteristic` keeps only the psi values."""

    design: Array
    characteristic: Array

    def __len__(self) -> int:
        return len(self.design)


def action_name(action: Action, index: int) -> str:
    return action.name or _("load {number}", number=index + 1)


def describe(actions: Sequence[Action], factors: Sequence[float] | Array) -> Text:
    """One combination in words: '1.35 × dead + 1.5 × wind'."""
    names = [action_name(action, index) for index, action in enumerate(actions)]
    return _in_words(tuple(np.asarray(factors, float).tolist()), *names)


# Typed, since a user's name for a load may equal one of ours, and only ours is translated.
@lru_cache(maxsize=1024, typed=True)
def _in_words(factors: tuple[float, ...], *names: str) -> Text:
    pairs = zip(factors, names, strict=True)
    terms = [_("{factor:.4g} × {name}", factor=factor, name=name) for factor, name in pairs if factor]
    return join(terms, " + ") if terms else _("no load")


def psi(case: Case, action: Action, which: int) -> float:
    return case.standard.number(f"psi.{action.category}.psi_{which}") if action.category else 1.0


def combine(
    actions: Sequence[Action], case: Case, *, alike: Sequence[int] = (), quasi_permanent: bool = False
) -> Combinations:
    """Every combination: each permanent source high or low, each variable action on or off and leading in turn.

    `alike` lists actions that all push the same way. If there are very many combinations, these switch together.
    """
    accidental = case.standard.situation == "accidental" and not case.serviceability and not quasi_permanent
    choices = _choices(actions, case, (), accidental)
    if _count(choices, actions) > _MANY:
        choices = _choices(actions, case, alike, accidental)
    if _count(choices, actions) > _TOO_MANY:
        raise CannotCheck(
            _("The loads give over a million combinations. Sum those that act together, or mark some `exclusive`.")
        )
    on = _states(choices, len(actions))
    design, characteristic = [], []
    for upper, leading, accompanying in _expressions(actions, case, accidental, quasi_permanent):
        lower = np.array([_lower(action, case) for action in actions])
        permanent = np.array([action.kind == "permanent" for action in actions], dtype=bool)
        for states, weights in _each_leading(on, actions, leading, accompanying):
            design.append(np.where(states, upper * weights, lower))
            characteristic.append(np.where(states | permanent, weights, 0.0))
    return Combinations(np.concatenate(design), np.concatenate(characteristic))


def _lower(action: Action, case: Case) -> float:
    return case.action("G_favourable", geotechnical=action.geotechnical) if action.kind == "permanent" else 0.0


def _upper(action: Action, case: Case) -> float:
    if action.kind == "permanent":
        return case.action("G_unfavourable", geotechnical=action.geotechnical)
    return case.action("Q" if action.kind == "variable" else "A", geotechnical=action.geotechnical)


def _choices(actions: Sequence[Action], case: Case, alike: Sequence[int], accidental: bool) -> list[list[list[int]]]:
    """Independent switches, each with its settings, each setting a list of the actions that it turns on (or up)."""
    together: dict[object, list[int]] = {}
    one_of: dict[object, list[int]] = {}
    for index, action in enumerate(actions):
        if action.kind == "accidental":
            if accidental:
                one_of.setdefault(None, []).append(index)
        elif action.exclusive:
            one_of.setdefault(action.exclusive, []).append(index)
        elif action.kind == "variable" or _upper(action, case) != _lower(action, case):
            together.setdefault(action.source or ((action.kind,) if index in alike else index), []).append(index)
    switches = [[[], members] for members in together.values()]
    return switches + [[[], *([member] for member in members)] for members in one_of.values()]


def _count(choices: list[list[list[int]]], actions: Sequence[Action]) -> float:
    leaders = sum(action.category is not None for action in actions)
    return math.prod(float(len(settings)) for settings in choices) * max(leaders / 2, 1)


def _states(choices: list[list[list[int]]], size: int) -> Mask:
    on = np.zeros((1, size), dtype=bool)
    for settings in choices:
        options = np.zeros((len(settings), size), dtype=bool)
        for row, members in enumerate(settings):
            options[row, members] = True
        on = (options[:, None, :] | on[None, :, :]).reshape(len(options) * len(on), size)
    return on


def _expressions(
    actions: Sequence[Action], case: Case, accidental: bool, quasi_permanent: bool
) -> Iterator[tuple[Array, Array, Array]]:
    """For each expression that applies: the upper factors, and each action's psi when leading and accompanying."""

    def weights(which: int) -> Array:
        return np.array([psi(case, action, which) for action in actions])

    upper, ones = np.array([_upper(action, case) for action in actions]), np.ones(len(actions))
    xi = case.standard.find(f"actions.{case.option('actions')}.xi") if _chooses_610ab(case) else None
    if quasi_permanent:
        yield upper, weights(2), weights(2)
    elif accidental:
        yield upper, weights(1), weights(2)
    elif xi:
        reduced = [max(_upper(action, case) * xi.value, _lower(action, case)) for action in actions]
        permanent = [action.kind == "permanent" for action in actions]
        yield upper, weights(0), weights(0)
        yield np.where(permanent, reduced, upper), ones, weights(0)
    else:
        yield upper, ones, weights(0)


def _chooses_610ab(case: Case) -> bool:
    return case.option("actions") is not None and case.standard.value("combination.expression") == "6.10a/b"


def _each_leading(
    on: Mask, actions: Sequence[Action], leading: Array, accompanying: Array
) -> Iterator[tuple[Mask, Array]]:
    """The states in which each variable action can lead, with the psi values that then hold."""
    leaders = leading != accompanying
    others = np.array([action.kind == "variable" for action in actions], dtype=bool) & ~leaders
    yield on[on[:, others].any(axis=1) | ~on[:, leaders].any(axis=1)], accompanying
    for index in np.flatnonzero(leaders):
        weights = accompanying.copy()
        weights[index] = leading[index]
        yield on[on[:, index]], weights
