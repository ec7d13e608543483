"""The calculation sheet on which a rule works: what it computes is what the report prints."""

from pydantic import BaseModel, ConfigDict

from checker.findings.formula import Value, formula
from checker.text import Words


class Frozen(BaseModel):
    model_config = ConfigDict(frozen=True, allow_inf_nan=False, extra="forbid")


class Step(Frozen):
    """One line of a calculation. A value that is given, not computed, has an empty formula."""

    symbol: str
    formula: str
    substituted: str
    value: float
    unit: str
    clause: Words
    about: Words
    part: Words = ""


class Sheet:
    """Named values and the formulas between them.

    The same calculation runs on a recording sheet for the report, on a silent one for speed, and with
    `arrays=True` on all load combinations at once.
    """

    def __init__(self, *, record: bool = True, arrays: bool = False) -> None:
        self.recording = record and not arrays
        self.arrays = arrays
        self._values: dict[str, Value] = {}
        self._steps: list[Step] = []
        self._part = ""
        self._clause = ""

    def __getitem__(self, symbol: str) -> Value:
        return self._values[symbol]

    def __contains__(self, symbol: str) -> bool:
        return symbol in self._values

    @property
    def steps(self) -> tuple[Step, ...]:
        return tuple(self._steps)

    def part(self, title: str, clause: str = "") -> None:
        """Begin a titled part. Its formulas cite this clause unless they name another."""
        self._part, self._clause = title, clause

    def know(self, **values: Value) -> None:
        """Make values available without a line of their own, because a table or the input shows them."""
        self._values.update(values)

    def given(self, symbol: str, value: Value, unit: str, about: str, clause: str = "") -> Value:
        self._values[symbol] = value
        if self.recording:
            self._record(symbol, "", "", unit, about, clause)
        return value

    def let(self, symbol: str, source: str, unit: str, about: str, clause: str = "") -> Value:
        """Compute `symbol` from earlier values by the formula `source`."""
        expression = formula(source)
        substituted = expression.substituted(self._values) if self.recording else ""
        value = expression.values(self._values) if self.arrays else expression.value(self._values)
        self._values[symbol] = value
        if self.recording:
            self._record(symbol, source, substituted, unit, about, clause or self._clause)
        return value

    def pick(self, *symbols: str) -> dict[str, float | str]:
        """Those of these values that the sheet holds, for a finding's `values`."""
        return {symbol: float(self._values[symbol]) for symbol in symbols if symbol in self._values}

    def _record(self, symbol: str, source: str, substituted: str, unit: str, about: str, clause: str) -> None:
        step = Step(
            symbol=symbol,
            formula=source,
            substituted=substituted,
            value=self._values[symbol],
            unit=unit,
            clause=clause,
            about=about,
            part=self._part,
        )
        self._steps.append(step)
