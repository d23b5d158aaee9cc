"""The facts in a SPIR-V module that a host or a driver acts on."""

import functools
import json
import struct
from collections import defaultdict
from pathlib import Path

from .facts import Facts, FormatError, add_unique, as_set, merge, named

GRAMMAR = Path("/usr/include/spirv/unified1/spirv.core.grammar.json")
MAGIC = 0x07230203
# These mark values in code, so only their presence can be compared.
CODE_DECORATIONS = {"NonUniform", "RelaxedPrecision", "NoContraction"}
INTERNAL_CLASSES = {"Function", "Private", "Workgroup"}
RESOURCE_CLASSES = {"UniformConstant", "Uniform", "StorageBuffer", "PushConstant"}
STRING_DECORATIONS = {"UserSemantic", "UserTypeGOOGLE", "LinkageAttributes"}


@functools.cache
def grammar() -> dict[str, dict[int, str]]:
    """The names of opcodes and enumerants. Of two names for a number, the first holds."""
    document = json.loads(GRAMMAR.read_text())
    names = {"Op": {op["opcode"]: op["opname"][2:] for op in document["instructions"][::-1]}}
    for kind in document["operand_kinds"]:
        names[kind["kind"]] = {e["value"]: e["enumerant"] for e in kind.get("enumerants", [])[::-1]}
    return names


def name_of(kind: str, value: int) -> str:
    return grammar()[kind].get(value, f"{kind} {value}")


def string(words: list[int]) -> str:
    return struct.pack(f"<{len(words)}I", *words).partition(b"\0")[0].decode(errors="replace")


class Module:
    def __init__(self, binary: bytes) -> None:
        words = list(struct.unpack_from(f"<{len(binary) // 4}I", binary))
        if len(words) < 5 or words[0] != MAGIC:
            raise FormatError("the file is not SPIR-V")
        self.version = f"{words[1] >> 16}.{words[1] >> 8 & 0xFF}"
        # The operands of the instructions before the first function, by opcode.
        self.all: dict[str, list[list[int]]] = defaultdict(list)
        position = 5
        while position < len(words) and "Function" not in self.all:
            length, opcode = divmod(words[position], 1 << 16)
            if not 0 < length <= len(words) - position:
                raise FormatError("an instruction has a wrong length")
            self.all[name_of("Op", opcode)].append(words[position + 1 : position + length])
            position += length

        self.names = {(o[0], -1): string(o[1:]) for o in self.all["Name"]}
        self.names |= {(o[0], o[1]): string(o[2:]) for o in self.all["MemberName"]}
        self.constants = {o[1]: o[2:] for o in self.all["Constant"] + self.all["SpecConstant"]}
        self.types = {
            operands[0]: (op.removeprefix("Type"), operands[1:])
            for op, each in self.all.items()
            if op.startswith("Type") and op != "TypeForwardPointer"
            for operands in each
        }
        # By target and member, which is -1 for the target itself.
        self.decorations: dict[tuple[int, int], Facts] = defaultdict(dict)
        for o in self.all["Decorate"] + self.all["DecorateId"] + self.all["DecorateString"]:
            self.decorate((o[0], -1), o[1], o[2:])
        for o in self.all["MemberDecorate"] + self.all["MemberDecorateString"]:
            self.decorate((o[0], o[1]), o[2], o[3:])

    def name(self, target: int, member: int = -1) -> str:
        return self.names.get((target, member), "")

    def decorate(self, target: tuple[int, int], decoration: int, operands: list[int]) -> None:
        name, value = name_of("Decoration", decoration), " ".join(map(str, operands))
        if name == "BuiltIn":
            value = name_of("BuiltIn", operands[0])
        elif name == "CounterBuffer":
            value = self.name(operands[0])
        elif name in STRING_DECORATIONS:
            value = string(operands)
        self.decorations[target][name] = value or "present"

    def type_facts(self, type: int) -> Facts:
        op, operands = self.types[type]
        facts: Facts = {"type": self.spell_type(type), **self.decorations[type, -1]}
        if op in ("Array", "RuntimeArray"):
            facts["element"] = self.type_facts(operands[0])
        elif op == "Image":
            facts["texel"] = self.spell_type(operands[0])
            facts["dimension"] = name_of("Dim", operands[1])
            facts |= named("depth, arrayed, multisampled, sampled", operands[2:])
            facts["format"] = name_of("ImageFormat", operands[6])
        elif op == "SampledImage":
            facts["image"] = self.type_facts(operands[0])
        elif op == "Struct":
            facts["type name"] = self.name(type)
            for index, member in enumerate(operands):
                own: Facts = {"name": self.name(type, index), **self.decorations[type, index]}
                facts[f"member[{index}]"] = merge(self.type_facts(member), own)
        return facts

    def spell_type(self, type: int) -> str:
        op, operands = self.types[type]
        if op == "Int":
            return f"{'int' if operands[1] else 'uint'}{operands[0]}"
        if op == "Float":
            return f"float{operands[0]}"
        if op in ("Vector", "Matrix"):
            return f"{operands[1]} x {self.spell_type(operands[0])}"
        if op == "Array":
            length = self.constants.get(operands[1])
            return f"Array of {length[0] if length else 'a computed length'}"
        return op

    def spell_view(self, type: int) -> str:
        """Tells apart the variables through which a shader sees one descriptor heap."""
        op, operands = self.types[type]
        if op in ("Pointer", "RuntimeArray"):
            return self.spell_view(operands[-1])
        if op == "Image":
            return f"Image of {self.spell_type(operands[0])}, {' '.join(map(str, operands[1:6]))}"
        return self.name(type) if op == "Struct" else op

    def variable_keys(self) -> dict[int, tuple[str, str]]:
        """The label and instance of each variable that the host or another stage sees."""
        keys = {}
        for pointer, variable, storage, *_ in self.all["Variable"]:
            storage_class, own = name_of("StorageClass", storage), self.decorations[variable, -1]
            if any(word in storage_class for word in ("Payload", "CallableData", "HitAttribute")):
                # Only the type of such a variable has to match in another shader.
                keys[variable] = storage_class, self.name(self.types[pointer][1][1])
            elif self.name(variable).endswith("DescriptorHeap"):
                keys[variable] = "resource", f"{self.name(variable)} as {self.spell_view(pointer)}"
            elif storage_class not in INTERNAL_CLASSES:
                label = "resource" if storage_class in RESOURCE_CLASSES else storage_class
                place = own.get("Location") or f"{own.get('DescriptorSet')}.{own.get('Binding')}"
                keys[variable] = label, str(own.get("BuiltIn") or self.name(variable) or place)
        return keys

    def interface_facts(self) -> Facts:
        facts: Facts = {}
        keys = self.variable_keys()
        for pointer, variable, storage, *_ in self.all["Variable"]:
            if variable in keys:
                own = self.type_facts(self.types[pointer][1][1])
                own["storage class"] = name_of("StorageClass", storage)
                add_unique(facts, *keys[variable], merge(own, self.decorations[variable, -1]))
        for op in ("SpecConstant", "SpecConstantTrue", "SpecConstantFalse"):
            for type, constant, *value in self.all[op]:
                fields = self.name(constant), self.spell_type(type), value or op
                number = str(self.decorations[constant, -1].get("SpecId"))
                add_unique(facts, "specialization", number, named("name, type, default", fields))
        return facts

    def entry_facts(self) -> Facts:
        facts: Facts = {}
        for model, function, *rest in self.all["EntryPoint"]:
            entry: Facts = {"model": name_of("ExecutionModel", model)}
            for op in ("ExecutionMode", "ExecutionModeId"):
                for target, mode, *operands in self.all[op]:
                    values = [self.constants.get(o) if op.endswith("Id") else o for o in operands]
                    if target == function:
                        entry[name_of("ExecutionMode", mode)] = str(values or "present")
            add_unique(facts, "entry", string(rest), entry)
        return facts

    def facts(self) -> Facts:
        addressing, memory = self.all["MemoryModel"][0]
        model = f"{name_of('AddressingModel', addressing)} {name_of('MemoryModel', memory)}"
        used = {name for each in self.decorations.values() for name in each}
        return {
            "capabilities": as_set(name_of("Capability", o[0]) for o in self.all["Capability"]),
            "extensions": as_set(map(string, self.all["Extension"])),
            "modes": {"version": self.version, "memory model": model, **self.entry_facts()},
            "interface": self.interface_facts(),
            "decorations": as_set(sorted(used & CODE_DECORATIONS)),
        }
