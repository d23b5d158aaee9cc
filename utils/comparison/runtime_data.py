"""The facts in a library's runtime data (RDAT), from the output of `dxa -dumpreflection`."""

import re

from .container import Reader
from .facts import Facts, add_unique
from .reflection import Outline, outline

RAW_BYTES_PART = 5
TABLE = re.compile(r"RecordTable .* (\w+)Table\[")
BYTES = re.compile(r"<(\d+):bytes\[(\d+)\]>")
# The other tables are compared through the functions that refer to their records.
NAMED_TABLES = {"Resource", "Function", "Subobject"}


def raw_bytes(part: bytes) -> bytes:
    header = Reader(part, 4)
    for _ in range(header.word()):
        piece = Reader(part, header.word())
        if piece.word() == RAW_BYTES_PART:
            return piece.take(piece.word())
    return b""


def record_facts(lines: Outline, raw: bytes) -> Facts:
    """Leaves out where a record lies. In a list, one that has a name goes by that."""
    facts: Facts = {}
    for line, children in lines:
        key, _, value = line.partition(": ")
        own: str | Facts = record_facts(children, raw) if children else value
        if place := BYTES.fullmatch(value):
            own = raw[int(place[1]) :][: int(place[2])].hex(" ", 4)
        elif value.startswith("<") and not children:
            own = value.rpartition(" = ")[2]
        if key.startswith(("[", "<")) and isinstance(own, dict) and "Name" in own:
            add_unique(facts, "record", str(own["Name"]), own)
        elif line != "}":
            facts["item" + key if key.startswith("[") else key] = own
    return facts


def runtime_data_facts(dump: str, part: bytes) -> Facts:
    tables = [t for line, each in outline(dump) if line.startswith("DxilRuntimeData") for t in each]
    return {
        table[1]: record_facts(records, raw_bytes(part))
        for line, records in tables
        if (table := TABLE.match(line)) and table[1] in NAMED_TABLES
    }
