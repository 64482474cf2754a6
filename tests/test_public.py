"""Holds the product to `public.txt`, where each line is something that a user's program may rely on.

A line that is no longer true is a break. Something new only needs its lines added, and the failure prints them.
What a call requires is one line, so that requiring more is a break too.
"""

import dataclasses
import inspect
import json
import re
import typing
from enum import EnumType
from pathlib import Path

import typer

import ebmt
from ebmt.cli.main import app
from ebmt.web.access import Access
from ebmt.web.app import create_app
from ebmt.web.pool import Pool

LIST = Path(__file__).with_name("public.txt")
JA, EN = "私はギターを弾きます。", "I play the guitar."
JSON_COMMANDS = {
    "translate": "'I play the piano.'",
    "check": "wrong.tsv",
    "align": f"{JA} '{EN}'",
    "examples search": "guitar",
    "examples show": "2",
    "examples check": "",
    "words infer": "納期 'due date'",
    "words list": "",
    "words suggest": "text.txt",
    "evaluate": "pairs.tsv --to ja --output rows.jsonl",
    "tune": "pairs.tsv --to ja",
}


def hold_to_the_list(kind, facts):
    lines = LIST.read_text(encoding="utf-8").splitlines()
    listed, found = (
        {line for line in lines if line.startswith(f"{kind} ")},
        {f"{kind} {one}" for one in facts},
    )
    assert listed <= found, "\n".join(
        ["These are promised, and are no longer true:", *sorted(listed - found)]
    )
    assert found <= listed, "\n".join(
        [f"If these are for ever, add them to {LIST.name}:", *sorted(found - listed)]
    )


def choices(hint):
    if isinstance(hint, EnumType):
        return [member.value for member in hint]
    return [choice for inner in typing.get_args(hint) for choice in choices(inner)]


def type_name(hint):
    """Without modules and enumerations of strings, which are private."""
    return "str" if choices(hint) else re.sub(r"(?:\w+\.)+(?=\w)", "", inspect.formatannotation(hint))


def calling(name, function):
    signature = inspect.signature(function)
    parameters = [one for one in signature.parameters.values() if one.name != "self"]
    yield f"{name} requires ({', '.join(one.name for one in parameters if one.default is one.empty)})"
    for place, one in enumerate(parameters, 1):
        default = "" if one.default is one.empty else f" = {one.default!r}"
        yield f"{name} takes {one.name}{default}{'' if one.kind is one.KEYWORD_ONLY else f', in place {place}'}"
    if not inspect.isclass(function):
        yield f"{name} returns {type_name(signature.return_annotation)}"


def fields(hint):
    """Of a result, and of every result inside it."""
    for inner in typing.get_args(hint):
        yield from fields(inner)
    if dataclasses.is_dataclass(hint) or hasattr(hint, "_fields"):
        for name, inner in typing.get_type_hints(hint).items():
            yield f"{hint.__name__} has {name}: {type_name(inner)}"
            yield from fields(inner)
        for name, member in vars(hint).items():
            if not name.startswith("_") and (inspect.isfunction(member) or isinstance(member, property)):
                yield f"{hint.__name__} has {name}{'()' * callable(member)}"


def python_facts():
    for name in dir(ebmt):
        yield f"ebmt has {name}"
        yield from fields(value := getattr(ebmt, name))
        if inspect.isclass(value) and issubclass(value, Exception):
            yield from (f"{name} is a kind of {base.__name__}" for base in value.__mro__[1:-2])
    yield from (f"FileError has {name}" for name in vars(ebmt.FileError("pairs.tsv", "it is empty")))
    for name in ("Translator", "ReadOptions", "download_tatoeba"):
        yield from calling(name, getattr(ebmt, name))
    for name, method in inspect.getmembers(ebmt.Translator, callable):
        if not name.startswith("_") or name == "__enter__":
            yield from calling(f"Translator.{name}", method)


def test_the_library():
    hold_to_the_list("python", python_facts())


def commands(command, name="ebmt"):
    yield name, command
    for word, inner in getattr(command, "commands", {}).items():
        yield from commands(inner, f"{name} {word}")


def command_facts():
    for name, command in commands(typer.main.get_command(app)):
        arguments = [one for one in command.params if one.param_type_name == "argument"]
        hints = typing.get_type_hints(inspect.unwrap(command.callback)) if command.callback else {}
        required = ("ARGUMENT" if one in arguments else one.opts[0] for one in command.params if one.required)
        yield f"{name} requires ({', '.join(required)})"
        for place, one in enumerate(arguments, 1):
            yield f"{name} takes ARGUMENT{'...' * (one.nargs < 0)}, in place {place}"
        for one in (one for one in command.params if one not in arguments):
            for flag in (*one.opts, *one.secondary_opts):
                default = "" if one.is_flag or one.default is None else f" = {one.default}"
                yield f"{name} takes {flag}{' VALUE' * (0 if one.is_flag else one.nargs)}{default}"
                yield from (f"{name} {flag} may be {choice}" for choice in choices(hints.get(one.name)))
                yield from [f"{name} {flag} may be repeated"] * one.multiple
                yield from [f"{name} {flag} reads {one.envvar}"] * bool(one.envvar)


def test_the_commands():
    hold_to_the_list("command", command_facts())


def keys(value, path=""):
    if isinstance(value, dict):
        for key, inner in value.items():
            yield f"{path}.{key}"
            yield from keys(inner, f"{path}.{key}")
    elif isinstance(value, list):
        for inner in value:
            yield from keys(inner, f"{path}[]")


def test_the_json_of_the_commands(run, empty, monkeypatch):
    empty.learn(empty.translate("I play the piano."))
    empty.add_example("猫が3匹います。", "There are 45 cats.")
    empty.add_word("納期", "due date")
    Path("text.txt").write_text("I play the zorblax.\n", encoding="utf-8")
    Path("wrong.tsv").write_text("ja\ten\n彼は泳ぎます。\tHe does not swim.\n", encoding="utf-8")
    Path("pairs.tsv").write_text("ja\ten\n彼は泳ぎます。\tHe swims.\n", encoding="utf-8")
    monkeypatch.setattr(
        "ebmt.training.tuning.tune", lambda *_: ebmt.Tuning(*[0] * len(dataclasses.fields(ebmt.Tuning)))
    )
    printed = {name: run(f"{name} {rest} --json").json() for name, rest in JSON_COMMANDS.items()}
    printed["evaluate --output"] = [json.loads(Path("rows.jsonl").read_text(encoding="utf-8"))]
    hold_to_the_list(
        "json", (f"{name} gives {key}" for name in printed for one in printed[name] for key in keys(one))
    )
    with_json = re.findall(r"^ebmt (.+) takes --json$", "\n".join(command_facts()), re.MULTILINE)
    assert set(with_json) - {"sql"} == JSON_COMMANDS.keys()  # a query names its own keys


def schema_facts(schema, components, path=""):
    schema = components[schema["$ref"].rpartition("/")[2]] if "$ref" in schema else schema
    if "anyOf" in schema:
        for inner in schema["anyOf"]:
            yield from schema_facts(inner, components, path)
    elif "type" in schema:
        yield f"{path or '.'} as {schema['type']}"
    yield from (f"{path} as {value!r}" for value in schema.get("enum", ()))
    if "items" in schema:
        yield from schema_facts(schema["items"], components, f"{path}[]")
    for key, inner in schema.get("properties", {}).items():
        yield from schema_facts(inner, components, f"{path}.{key}")


def route_facts(document):
    components = document["components"]["schemas"]
    for path, methods in document["paths"].items():
        for method, route in methods.items():
            name, parameters = f"{method.upper()} {path}", route.get("parameters", ())
            required = {one["name"] for one in parameters if one["required"]}
            for one in parameters:
                yield from (
                    f"{name} takes {fact}" for fact in schema_facts(one["schema"], components, one["name"])
                )
            for media_type, body in route.get("requestBody", {}).get("content", {}).items():
                yield f"{name} takes {media_type}"
                yield from (f"{name} takes {fact}" for fact in schema_facts(body["schema"], components))
                schema = components.get(body["schema"].get("$ref", "").rpartition("/")[2], body["schema"])
                required.update(schema["required"])
            yield f"{name} requires ({', '.join(sorted(required))})"
            for status, answer in route["responses"].items():
                schema = answer.get("content", {}).get("application/json", {}).get("schema", {})
                answering = f"{name} gives {status}" if status < "400" else "a failure gives"
                yield from [answering] * (status < "400")
                if path != "/health" or status < "400":
                    yield from (f"{answering} {fact}" for fact in schema_facts(schema, components))


def test_the_routes(empty_path):
    hold_to_the_list("route", route_facts(create_app(Pool(str(empty_path)), Access()).openapi()))
