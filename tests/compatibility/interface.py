"""What the gr-halfband that is being imported offers to programs and flowgraphs, as plain data."""

import argparse
import ast
import importlib
import inspect
import re
from pathlib import Path

import yaml
from gnuradio import halfband
from gnuradio.halfband.cli.main import COMMANDS

MODULES = [
    "",
    ".analysis",
    ".arrays",
    ".capture",
    ".design",
    ".fixed",
    ".grc",
    ".kernel",
    ".plot",
    ".tapfile",
]


def parameters(function):
    """As they stand in a signature: "a", "b=1", and "*c=2" if only a keyword can give it."""
    try:
        found = inspect.signature(function).parameters.values()
    except ValueError:
        return _compiled_parameters(function)
    return [
        "*" * (p.kind is not p.POSITIONAL_OR_KEYWORD)
        + p.name
        + ("" if p.default is p.empty else f"={p.default!r}")
        for p in found
        if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)
    ]


def _compiled_parameters(function):
    line = function.__doc__.splitlines()[0]
    listed = re.sub(r"<[^>]*>", "None", line[line.index("(") : line.rindex(" ->")])
    given = ast.parse(f"def f{listed}: ...").body[0].args
    defaults = [None] * (len(given.args) - len(given.defaults)) + given.defaults
    pairs = [*zip(given.args, defaults, strict=True)]
    pairs += zip(given.kwonlyargs, given.kw_defaults, strict=True)
    return [
        "*" * (p in given.kwonlyargs) + p.arg + (f"={ast.unparse(default)}" if default else "")
        for p, default in pairs
    ]


def python_names():
    names = {}
    for suffix in MODULES:
        module = importlib.import_module(f"gnuradio.halfband{suffix}")
        for name in module.__all__:
            value, path = getattr(module, name), f"halfband{suffix}.{name}"
            if not isinstance(value, type):
                names[path] = parameters(value) if callable(value) else []
                continue
            own = [base for base in value.__mro__ if "halfband" in base.__module__]
            for key in {key for base in own for key in vars(base)}:
                if key == "__init__" or not key.startswith("_"):
                    member = getattr(value, key)
                    names[f"{path}.{key}"] = parameters(member) if callable(member) else []
    return names


def command_flags():
    def walk(parser, path):
        for action in parser._actions:
            if isinstance(action, argparse._SubParsersAction):
                for name, inner in action.choices.items():
                    yield from walk(inner, f"{path} {name}")
                continue
            for flag in action.option_strings or [action.dest]:
                yield f"{path} {flag}", ["required"] * action.required + [*(action.choices or [])]

    flags = {}
    for name in COMMANDS:
        parser = argparse.ArgumentParser(add_help=False)
        importlib.import_module(f"gnuradio.halfband.cli.{name}").add_arguments(parser)
        flags.update(walk(parser, name))
    return flags


def grc_blocks():
    blocks = {}
    for path in Path(halfband.__file__).with_name("grc_blocks").glob("*.yml"):
        data = yaml.safe_load(path.read_text())
        own = {p["id"]: p for p in data["parameters"]}
        blocks[data["id"]] = {
            "check": own.pop("check", {}).get("dtype"),
            "defaults": {key: p.get("default") for key, p in own.items()},
            "options": [
                f"{key}={value}" for key, p in own.items() for value in p.get("options", [])
            ],
            **{
                side: [port.get("id") or port["dtype"] for port in data.get(side, [])]
                for side in ("inputs", "outputs")
            },
        }
    return blocks
