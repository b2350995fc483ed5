"""Prints as JSON each public name of the orcaclip package, with its bases, fields and parameters."""

import dataclasses
import inspect
import json

import orcaclip

SPECIAL = {"__init__", "__len__", "__getitem__", "__iter__", "__next__", "__enter__", "__array__", "__fspath__"}


def parameters(function):
    described = {}
    for place, parameter in enumerate(inspect.signature(function).parameters.values()):
        described[parameter.name] = {"by name": parameter.kind != parameter.POSITIONAL_ONLY}
        if parameter.kind != parameter.KEYWORD_ONLY:
            described[parameter.name]["place"] = place
        if parameter.default is not parameter.empty:
            described[parameter.name]["default"] = repr(parameter.default)
    return {"parameters": described}


def describe(kind):
    members = {
        name: parameters(member) if inspect.isfunction(member) else {}
        for name, member in inspect.getmembers(kind) if name in SPECIAL or not name.startswith("_")
    }
    if dataclasses.is_dataclass(kind):
        members.update({field.name: {} for field in dataclasses.fields(kind)})
    members["is a"] = {base.__name__: True for base in kind.__mro__ if not base.__name__.startswith("_")}
    # A program can unpack a named tuple, so it may not even gain a field.
    members["as a tuple"] = getattr(kind, "_fields", [])
    return members


public = {name: getattr(orcaclip, name) for name in orcaclip.__all__}
print(json.dumps({name: (describe if inspect.isclass(it) else parameters)(it) for name, it in public.items()}))
