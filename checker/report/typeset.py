"""Symbols, formulas and our own sentences as HTML. All of it stays searchable text."""

import ast
import re
from collections.abc import Iterator
from functools import lru_cache

from markupsafe import Markup, escape

from checker.findings.formula import printed
from checker.translation.language import ENGLISH, Language

_GREEK = {
    "alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "zeta": "ζ", "eta": "η", "theta": "θ",
    "kappa": "κ", "lambda": "λ", "mu": "μ", "nu": "ν", "xi": "ξ", "pi": "π", "rho": "ρ", "sigma": "σ", "tau": "τ",
    "phi": "φ", "chi": "χ", "psi": "ψ", "omega": "ω", "Delta": "Δ", "Sigma": "Σ",
}  # fmt: skip
# A symbol in a sentence, such as E_d or gamma_Rv. A longer word with an underscore is left alone.
_IN_SENTENCE = re.compile(rf"(?<![\w.])((?:{'|'.join(_GREEK)}|[^\W\d_]{{1,2}})_[^\W_]+)\b")
# A line may break after a slash, but not within a unit such as m²/m.
_UNIT = re.compile(r"\b(?:[kM]Nm?|mm?|cm)[²³]?/(?:[ms]|cm)[²³]?(?!\w)")
_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_OPERATORS = {ast.Add: (" + ", _SUM), ast.Sub: (" − ", _SUM), ast.Mult: (" · ", _PRODUCT), ast.Div: (" / ", _PRODUCT)}

# A piece of text, and how it is set: "", "sub" or "code".
Run = tuple[str, str]


def runs(text: str, language: Language = ENGLISH) -> Iterator[Run]:
    """Only a Text is ours. Any other string is a user's, and stays as it is."""
    # Our backticks may enclose an argument, as in "`{key}` is missing".
    in_code = False
    for words, ours in language.pieces(text):
        for index, piece in enumerate(words.split("`") if ours else [words]):
            in_code ^= index > 0
            if ours and not in_code:
                yield from _sentence_runs(piece)
            elif piece:
                yield piece, "code" if in_code else ""


def _sentence_runs(words: str) -> Iterator[Run]:
    for index, piece in enumerate(_IN_SENTENCE.split(words)):
        if piece:
            yield from _symbol_runs(piece) if index % 2 else [(piece, "")]


def _symbol_runs(name: str) -> Iterator[Run]:
    base, *indices = name.split("_")
    yield _GREEK.get(base, base), ""
    if indices:
        yield ",".join(_GREEK.get(index, index) for index in indices), "sub"


def _html(pieces: Iterator[Run]) -> Markup:
    return Markup("".join(f"<{tag}>{escape(text)}</{tag}>" if tag else escape(text) for text, tag in pieces))


def say(text: str, language: Language = ENGLISH) -> Markup:
    return Markup(_UNIT.sub(r'<span class="whole">\g<0></span>', str(_html(runs(text, language)))))


def symbol(name: str) -> Markup:
    return _html(_symbol_runs(name))


def number(value: float, language: Language = ENGLISH) -> str:
    return language.decimal(printed(value).replace("-", "−"))


def mathematics(source: str, language: Language = ENGLISH) -> Markup:
    # The only points in a typeset formula are decimal ones, and its arguments are parted by semicolons.
    return Markup(language.decimal(_formula(source)))


@lru_cache(maxsize=4096)
def _formula(source: str) -> str:
    return _Setter(source).set(ast.parse(source, mode="eval").body, stack=True)


class _Setter:
    def __init__(self, source: str) -> None:
        self._source = source.encode()

    def set(self, node: ast.expr, *, stack: bool, at_least: int = _SUM) -> str:
        html, strength = self._node(node, stack)
        return html if strength >= at_least else f"({html})"

    def _node(self, node: ast.expr, stack: bool) -> tuple[str, int]:
        match node:
            case ast.Name(name):
                return str(symbol(name)), _ATOM
            case ast.UnaryOp(operand=operand):
                return "−" + self.set(operand, stack=False, at_least=_POWER), _SUM
            case ast.Call(ast.Name(name), arguments):
                inside = "; ".join(self.set(argument, stack=False) for argument in arguments)
                return {"abs": f"|{inside}|", "sqrt": f"√({inside})"}.get(name, f"{name}({inside})"), _ATOM
            case ast.BinOp(ast.Call(ast.Name("sin" | "cos" | "tan" as name), [angle]), ast.Pow(), ast.Constant(2)):
                return f"{name}<sup>2</sup>({self.set(angle, stack=False)})", _POWER
            case ast.BinOp(left, ast.Pow(), right):
                return f"{self.set(left, stack=False, at_least=_ATOM)}<sup>{self.set(right, stack=False)}</sup>", _POWER
            case ast.BinOp(left, ast.Div(), right) if stack and _worth_stacking(left, right):
                above, below = (self.set(side, stack=False) for side in (left, right))
                return f'<span class="fraction"><span>{above}</span><span>{below}</span></span>', _POWER
            case ast.BinOp(left, operator, right):
                sign, strength = _OPERATORS[type(operator)]
                first = self.set(left, stack=stack, at_least=strength)
                return first + sign + self.set(right, stack=stack, at_least=strength + 1), strength
        return str(escape(self._source[node.col_offset : node.end_col_offset].decode())), _ATOM


def _worth_stacking(above: ast.expr, below: ast.expr) -> bool:
    """A stacked fraction cannot wrap, so a long one stays on the line."""
    sizes = [sum(isinstance(node, ast.Name | ast.Constant) for node in ast.walk(side)) for side in (above, below)]
    return isinstance(below, ast.BinOp) and max(sizes) <= 9
