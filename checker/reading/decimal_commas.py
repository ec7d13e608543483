"""In a file with decimal commas, 1.200 may be 1200. Such numbers are marked, so that no quantity accepts them."""

import re
from typing import Any

from checker.model.units import NumberAmongCommas, TextAmongCommas, Written
from checker.reading.document import children

_DECIMAL_COMMA = re.compile(r"\s*[-+−]?[\d.]+,\d+\s*\S*\s*")
_DOTTED = re.compile(r"\s*[-+−–]?[1-9]\d{0,2}\.\d{3}(?![\d.,]|[eE][-+]?\d)")


def with_doubts_marked(content: dict[str, Any]) -> dict[str, Any]:
    level = [value for key, value in content.items() if key not in ("project", "tables")]
    while level:
        if any(isinstance(item, str) and "," in item and _DECIMAL_COMMA.fullmatch(item[:60]) for item in level):
            return {key: _marked(value) for key, value in content.items()}
        level = children(level)
    return content


def _marked(item: Any) -> Any:
    if isinstance(item, dict):
        return {key: _marked(value) for key, value in item.items()}
    if isinstance(item, list | tuple):
        return [_marked(value) for value in item]
    if isinstance(item, Written) and item.dotted:
        return NumberAmongCommas(item, item.text)
    return TextAmongCommas(item) if isinstance(item, str) and _DOTTED.match(item) else item
