"""JSON in and out, on the C half of `json`: importing the whole of it doubles the start-up time."""

import _json

MAX_SAFE_INTEGER = 2**53 - 1
quote = _json.encode_basestring_ascii


class ScannerSettings:
    strict = True
    object_hook = object_pairs_hook = None
    parse_float = parse_constant = float
    parse_int = int


def from_json(text):
    return _json.make_scanner(ScannerSettings)(text, 0)[0]


def to_json(value, levels_left):
    """What JSON cannot hold exactly, such as 2**64, nan or an object, becomes its repr()."""
    if value is None:
        return "null"
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, str):
        return quote(value)
    if isinstance(value, int) and abs(value) <= MAX_SAFE_INTEGER:
        return int.__repr__(value)
    if isinstance(value, float) and abs(value) < float("inf"):
        return float.__repr__(value)
    if not isinstance(value, (dict, list, tuple, set, frozenset)):
        return quote(repr(value))
    if levels_left == 0:
        raise ValueError("result contains itself, or is nested too deeply (maxDepth)")
    if not isinstance(value, dict):
        return "[" + ",".join([to_json(item, levels_left - 1) for item in value]) + "]"
    items = {key if isinstance(key, str) else repr(key): item for key, item in value.items()}
    if len(items) < len(value):
        raise ValueError("result has two keys that read the same as text, such as 1 and '1'")
    pairs = [quote(key) + ":" + to_json(item, levels_left - 1) for key, item in items.items()]
    return "{" + ",".join(pairs) + "}"
