"""The facts in a DXIL program's metadata and constants."""

from .bitcode import Metadata, Module, Type, Value
from .facts import Facts, add_unique, as_set, bit_names, merge, named

SHADER_FLAGS = """
    DisableOptimizations DisableMathRefactoring Doubles ForceEarlyDepthStencil
    RawAndStructuredBuffers LowPrecision DoubleExtensions MSAD AllResourcesBound
    ViewportAndRTArrayIndex InnerCoverage StencilRef TiledResources UAVLoadAdditionalFormats
    Level9ComparisonFiltering 64UAVs UAVsAtEveryStage RawAndStructuredViaShader4X ROVs WaveOps
    Int64Ops ViewID Barycentrics NativeLowPrecision ShadingRate Raytracing1.1 SamplerFeedback
    AtomicInt64OnTypedResource AtomicInt64OnGroupShared DerivativesInMeshAndAmp ResourceHeap
    SamplerHeap AtomicInt64OnHeapResource ResMayNotAlias AdvancedTextureOps WriteableMSAA
    Reserved SampleCmpGradientOrBias ExtendedCommandInfo
""".split()
FLAGS_TAG, FIELD_NAME_TAG, STAGE_TAG = 0, 6, 8
RAY_STAGES = range(7, 13)
ENTRY_TAGS = {1: "geometry", 2: "domain", 3: "hull", 4: "threads", 5: "binding space"}
ENTRY_TAGS |= {8: "stage", 11: "wave size", 12: "root signature", 23: "wave size range"}
ENTRY_TAGS |= {6: "payload size", 7: "attribute size", 9: "mesh", 10: "amplification"}
RESOURCE_TAGS = {0: "element type", 1: "stride", 2: "feedback kind", 3: "64-bit atomics"}
ELEMENT_TAGS = {0: "stream", 2: "dynamic index mask", 3: "usage mask"}
# The fields between a resource's count and its tags.
RESOURCE_FIELDS = {
    "SRV": "kind, samples",
    "UAV": "kind, coherent, counter, ordered",
    "CBV": "size",
    "sampler": "kind",
}
ELEMENT_FIELDS = "id, name, type, system value, indices, interpolation, rows, columns, row, column"
# These name the compiler, or are compared field by field.
NOT_COMPARED_WHOLE = {"llvm.ident", "dx.entryPoints", "dx.resources"}


def spell(item: Metadata) -> str:
    if isinstance(item, list):
        return "{" + ", ".join(map(spell, item)) + "}"
    return "null" if item is None else f'"{item}"' if isinstance(item, str) else str(item)


def node(item: Metadata) -> list[Metadata]:
    return item if isinstance(item, list) else []


def number(item: Metadata) -> int:
    return item.number or 0 if isinstance(item, Value) else 0


def tags(item: Metadata) -> dict[int, Metadata]:
    return {number(tag): value for tag, value in zip(node(item)[::2], node(item)[1::2])}


def tag_facts(item: Metadata, names: dict[int, str]) -> Facts:
    return {names.get(tag, f"tag {tag}"): spell(value) for tag, value in tags(item).items()}


def resources(module: Module) -> list[tuple[str, list[Metadata]]]:
    """The class and the fields of each resource."""
    return [
        (label, node(resource))
        for lists in module.metadata.get("dx.resources", [])
        for label, each in zip(RESOURCE_FIELDS, node(lists))
        for resource in node(each)
    ]


def symbol_type(symbol: Metadata) -> Type:
    return symbol.type if isinstance(symbol, Value) else Type("none")


def resource_facts(label: str, fields: list[Metadata]) -> Facts:
    symbol = fields[1]
    facts = named("id, _, name, _, _, count, " + RESOURCE_FIELDS[label], map(spell, fields))
    facts["symbol"] = symbol.form if isinstance(symbol, Value) else "null"
    facts["symbol's type name"] = str(symbol_type(symbol))
    facts["symbol's type"] = symbol_type(symbol).layout()
    return merge(facts, tag_facts(fields[-1], RESOURCE_TAGS))


def entry_facts(fields: list[Metadata]) -> Facts:
    facts = named("function, name", map(spell, fields))
    facts["resources"] = "listed" if fields[3] else "null"
    facts["signatures"] = "listed" if fields[2] else "null"
    for label, signature in zip(("input", "output", "patch constant"), node(fields[2])):
        for element in map(node, node(signature)):
            semantic = f"{str(element[1]).upper()} {spell(element[4])}"
            own = named(ELEMENT_FIELDS, map(spell, element))
            add_unique(facts, label, semantic, merge(own, tag_facts(element[10], ELEMENT_TAGS)))
    properties = tag_facts(fields[4], ENTRY_TAGS)
    properties.pop(f"tag {FLAGS_TAG}", None)
    return merge(facts, properties)


def entries(module: Module) -> list[list[Metadata]]:
    return [node(entry) for entry in module.metadata.get("dx.entryPoints", [])]


def ray_shaders(module: Module) -> list[str]:
    return [str(e[1]) for e in entries(module) if number(tags(e[4]).get(STAGE_TAG)) in RAY_STAGES]


def program_facts(module: Module) -> Facts:
    facts: Facts = {"triple": module.triple, "data layout": module.data_layout}
    for name, operands in module.metadata.items():
        if name not in NOT_COMPARED_WHOLE:
            facts[name] = spell(operands)
    for label, fields in resources(module):
        place = f"{number(fields[4])} space{number(fields[3])}"
        add_unique(facts, label, place, resource_facts(label, fields))
    for fields in entries(module):
        add_unique(facts, "entry", str(fields[1]), entry_facts(fields))
    return facts


def flag_facts(module: Module) -> Facts:
    return {
        f"entry[{fields[1]}]": bit_names(number(tags(fields[4]).get(FLAGS_TAG)), SHADER_FLAGS)
        for fields in entries(module)
    }


def handle_facts(module: Module) -> Facts:
    """The properties that are given to `annotateHandle`, which alone takes that type."""
    words = [
        [number(word) & 0xFFFFFFFF for word in constant.elements] or [0, 0]
        for constant in module.constants
        if constant.type.name == "%dx.types.ResourceProperties"
    ]
    return as_set(f"properties[{first:#x} {second:#x}]" for first, second in words)


def member_facts(module: Module) -> Facts:
    """The names of each buffer's members, which `dxa` leaves out below the first level."""
    names: dict[Type, list[Metadata]] = {}
    for annotations in map(node, module.metadata.get("dx.typeAnnotations", [])):
        if number(annotations[0]) == 0:
            for struct, annotation in zip(annotations[1::2], annotations[2::2]):
                members = node(annotation)[1:]
                names[symbol_type(struct)] = [tags(m).get(FIELD_NAME_TAG) for m in members]

    def member_names(type: Type) -> list[str]:
        if type not in names or "<" in type.name and names[type][:1] == ["h"]:
            # A pointer, an array, or a resource around its element `h`.
            return [name for element in type.elements[:1] for name in member_names(element)]
        return [
            f"{name}({', '.join(inner)})" if (inner := member_names(element)) else str(name)
            for name, element in zip(names[type], type.elements)
        ]

    return {
        f"member names[{fields[2]}]": ", ".join(member_names(symbol_type(fields[1])))
        for _, fields in resources(module)
    }
