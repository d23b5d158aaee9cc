"""The facts in the output of `dxa -dumpreflection`."""

import re

from .facts import Facts, add_unique

# These name the compiler or count its instructions.
LEFT_OUT = re.compile(r"Creator|\w*Instruction\w*|TempArrayCount|DynamicFlowControlCount")
# A heading that opens an object, whose first line then describes it.
OBJECT = re.compile(r"ID3D12(?:Shader)?(?:Reflection)?(\w*?)(?:Reflection)?:")
DESCRIPTION = re.compile(r"D3D12_(\w+)_DESC:(?: (?:Semantic)?Name: (.*))?")
LABELS = {"SHADER_INPUT_BIND": "binding", "SIGNATURE_PARAMETER": "element"}

Outline = list[tuple[str, "Outline"]]


def outline(dump: str) -> Outline:
    """Nests the lines by their indentation."""
    root: Outline = []
    open_lists = [(-1, root)]
    for line in filter(str.strip, dump.splitlines()):
        depth = len(line) - len(line.lstrip())
        while open_lists[-1][0] >= depth:
            open_lists.pop()
        children: Outline = []
        open_lists[-1][1].append((line.strip(), children))
        open_lists.append((depth, children))
    return root


def add_object(facts: Facts, label: str, lines: Outline) -> None:
    inner = collect(lines)
    if label == "Type":
        # A type goes by its place, so that a wrong name does not hide its members.
        add_unique(facts, label, "", inner)
    elif label in ("", "Library"):
        facts |= inner
    else:
        add_unique(facts, label, str(inner.get("Name")), inner)


def collect(lines: Outline) -> Facts:
    facts: Facts = {}
    for line, children in lines:
        key, _, value = line.partition(":")
        if heading := OBJECT.fullmatch(line):
            add_object(facts, heading[1], children)
        elif description := DESCRIPTION.fullmatch(line):
            if label := LABELS.get(description[1]):
                add_unique(facts, label, description[2], collect(children))
            else:
                facts |= {"Name": description[2] or ""} | collect(children)
        elif line == "{":
            facts |= collect(children)
        elif children:
            facts[key] = collect(children)
        elif line != "}" and not LEFT_OUT.fullmatch(key):
            facts[key] = value.strip()
    return facts


def reflection_facts(dump: str) -> Facts:
    # A library's dump starts with its runtime data, whose tables refer to each other by index.
    return collect([each for each in outline(dump) if OBJECT.fullmatch(each[0])])
