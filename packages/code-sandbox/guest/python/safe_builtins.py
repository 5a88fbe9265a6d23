"""The built-ins that checked code sees."""

import builtins

from rules import ALLOWED_BUILTINS, BANNED_ATTRIBUTES, BANNED_BUILTINS, attribute_reason, builtin_reason


class Refused(BaseException):
    """A rule was broken while the code ran. `except Exception` does not swallow it."""


def guarded_getattr(target, name, /, *default):
    # A subclass of str could lie about how it starts.
    if type(name) is not str:
        raise Refused("getattr() is not allowed with a name that is not a plain string")
    if name.startswith("_"):
        raise Refused("getattr() is not allowed with a name that starts with an underscore")
    if name in BANNED_ATTRIBUTES:
        raise Refused(attribute_reason(name))
    return getattr(target, name, *default)


def refusing(name):
    def refuse(*args, **kwargs):
        raise Refused(builtin_reason(name))

    return refuse


def safe_builtins():
    allowed = {
        name: value
        for name, value in vars(builtins).items()
        if name in ALLOWED_BUILTINS or (isinstance(value, type) and issubclass(value, BaseException))
    }
    return {**allowed, **{name: refusing(name) for name in BANNED_BUILTINS}, "getattr": guarded_getattr}
