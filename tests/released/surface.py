"""Everything public, a line each. `make surface` adds what is new, and writes the schemas."""

import argparse
import inspect
import json
from pathlib import Path

import solver
from bot import cli, metrics
from bot.handlers import COMMANDS
from bot.settings import Settings
from solver.documents import MODELS
from tests.released import manual

RELEASED = Path(__file__).with_name("surface.txt")
SCHEMAS = Path(__file__).parents[2] / "docs" / "schemas"


def schemas():
    makers = {"problem": solver.problem_schema, "result": solver.result_schema}
    return {f"{model}.{part}": make(model) for model in MODELS for part, make in makers.items()}


def released():
    return set(RELEASED.read_text(encoding="utf-8").splitlines())


def released_examples():
    return sorted(line.removeprefix("typed ") for line in released() if line.startswith("typed "))


def present():
    return {
        *(f"typed {line}" for line in manual.chat_lines()),
        *(f"chat /{command.name}" for command in COMMANDS),
        *(f"setting {name.upper()}" for name in Settings.model_fields),
        *_command_line("rotabot", cli.build_parser()),
        *_metrics(),
        *_python(),
        *(line for name, schema in schemas().items() for line in _fields(name, schema)),
    }


def _command_line(name, parser):
    for action in parser._actions:
        if isinstance(action, argparse._SubParsersAction):
            for word, branch in action.choices.items():
                yield from _command_line(f"{name} {word}", branch)
        elif action.dest != "help":
            for flag in action.option_strings or [action.dest.upper()]:
                for choice in action.choices or [""]:
                    yield f"{name} {flag} {choice}".strip()


def _metrics():
    for metric in vars(metrics).values():
        if hasattr(metric, "describe") and not inspect.isclass(metric):
            yield f"metric {metric.describe()[0].name}"


def _python():
    for name in solver.__all__:
        yield f"python solver.{name}"
        if inspect.isfunction(function := getattr(solver, name)):
            for place, each in enumerate(inspect.signature(function).parameters.values(), 1):
                given = "by name" if each.kind is each.KEYWORD_ONLY else f"in place {place}"
                optional = "" if each.default is each.empty else ", optional"
                yield f"python solver.{name} takes {each.name} {given}{optional}"


def _fields(name, schema):
    """A problem's field that has a default must keep one, or documents without it would break."""

    def walk(path, node, within):
        if (target := node.get("$ref")) and target not in within:
            yield from walk(path, schema["$defs"][target.rpartition("/")[2]], {*within, target})
        for value in node.get("enum", ()):
            yield f"{name} {path} = {value}"
        for field, inner in node.get("properties", {}).items():
            is_required = name.endswith("problem") and field in node.get("required", ())
            yield f"{name} {path}.{field}" + " required" * is_required
            yield from walk(f"{path}.{field}", inner, within)
        for inner in (*node.get("anyOf", ()), *node.get("oneOf", ())):
            yield from walk(path, inner, within)
        for inner in (node.get("items"), node.get("additionalProperties")):
            if isinstance(inner, dict):
                yield from walk(f"{path}[]", inner, within)

    return walk("", schema, set())


if __name__ == "__main__":
    known = released() if RELEASED.exists() else set()
    RELEASED.write_text("".join(f"{line}\n" for line in sorted(known | present())), "utf-8")
    for title, written in schemas().items():
        text = json.dumps(written, indent=1, ensure_ascii=False)
        (SCHEMAS / f"{title}.json").write_text(f"{text}\n", "utf-8")
