"""Prints a pixel shader that calls the rows of the library's tables with many types.

Usage: every_overload.py intrinsics|methods DirectX|Vulkan EVERY [--native]

Of the combinations of a row, one in EVERY is taken, and at least one.
"""

import random
import re
import sys
from itertools import product
from pathlib import Path

sys.dont_write_bytecode = True
sys.path.append(str(Path(__file__).resolve().parents[3] / "utils"))
from library_reference import Reference, read_rows  # noqa: E402

TABLE, TARGET, EVERY, NATIVE = sys.argv[1], sys.argv[2], int(sys.argv[3]), "--native" in sys.argv
REFERENCE = Reference()
SHORTS = ["int16_t", "uint16_t"] if NATIVE else ["min16int", "min16uint"]
SCALARS = {
    "None": [""],
    "Integers": ["int", "uint", "int64_t", "uint64_t", *SHORTS],
    "Int16": SHORTS[:1],
    "UInt16": SHORTS[1:],
    "Half": ["half", "min16float"],
    "Int64": ["int64_t"],
    "UInt64": ["uint64_t"],
}
VARIABLES = {"S": ["", "1", "3", "1x1", "2x3", "4x1"], "K": "123", "M": "123", "N": "124"}
ELEMENTS = ["float4", "float", "half3", "int2", "uint", "min16uint2"]
# What needs more than arguments of the right types has tests of its own.
SPECIAL = r"Evaluate|AtVertex|Barrier|AddUint64|Resource |string |T& |float& |operator [UE]|Raw\("


def is_available(name):
    _, stages, needs = REFERENCE.availability[name]
    has = ["Nothing", TARGET] + ["Native16"] * NATIVE
    return stages in ("Any", "Pixel", "Quads", "Derivatives") and needs in has


def count_dimensions(kind):
    """Returns the sizes of an offset, of a coordinate and of the extents."""
    size = 3 if "Cube" in kind else int(re.search(r"\d|$", kind)[0] or 1)
    layers = kind.endswith("Array")
    return size, size + layers, size + layers - ("Cube" in kind)


def spell(pattern, bound):
    base, *sizes = re.split("[<,]", pattern.rstrip("&>"))
    return bound.get(base, base) + "x".join(str(bound.get(size, size)) for size in sizes)


def write_call(signature, bound, owner, kind, random_source):
    result, name, listed = re.match(r"(\S+) (.*)\((.*)\)", signature).groups()
    parameters = [p for p in listed.split(", ") if p and not ("Cube" in kind and "offset" in p)]
    if TARGET == "Vulkan" and "Buffer" in kind:
        parameters = [p for p in parameters if "status" not in p]
    required = sum(not p.startswith("[") for p in parameters)
    setup, arguments, results = "", [], []
    for parameter in parameters[: random_source.randint(required, len(parameters))]:
        *modifiers, pattern, label = parameter.strip("[]").split()
        spelled = spell(pattern, bound)
        for _ in range(count_dimensions(kind)[2] if label.endswith("...") else 1):
            if modifiers:
                arguments.append(f"out{len(arguments)}")
                setup += f"{spelled} {arguments[-1]}; "
                wrap = "CheckAccessFullyMapped" if label == "status" else ""
                results.append(f"{wrap}({arguments[-1]})")
            elif pattern.startswith("Sampler"):
                arguments.append("The" + pattern)
            elif label.startswith(("offset", "lane")):
                arguments.append("1")
            else:
                arguments.append(f"In.Load<{spelled}>({64 * len(arguments)})")
    joined = ", ".join(arguments)
    call = f"{owner}[{joined}]" if "[" in name else f"{owner}{'.' * bool(owner)}{name}({joined})"
    body = f"{call};" if result == "void" else f"keep({call});"
    return "{ " + setup + body + "".join(f" keep({value});" for value in results) + " }"


def list_bindings(signature, types):
    members = REFERENCE.type_sets[types][0].split(" | ")
    choices = {"T": [s for member in members for s in SCALARS.get(member, [member.lower()])]}
    choices.update({v: VARIABLES[v] for v in VARIABLES if re.search(f"[<,]{v}[>,]", signature)})
    if re.search(r"\bU\b", signature):
        choices["U"] = ["uint"] if "Load" in signature else ["bool2", "double3", "half3x2"]
    return [dict(zip(choices, values)) for values in product(*choices.values())]


def list_owners(families):
    """Yields the type, the kind and the element of each object to call a method on."""
    for name in re.findall(r"`(\w+)`", REFERENCE.describe_owners(families)):
        _, _, kind, parameters, *_ = REFERENCE.objects.get(name, ["", "", "Invalid", ""])
        if kind == "Invalid" or name.startswith(("Sampled", "Subpass")):
            continue
        for element in ELEMENTS if parameters != "None" else [""]:
            yield f"{name}<{element}>" if element else name, kind, element


def suits(signature, element):
    if TARGET == "Vulkan" and re.search("GatherCmp[GBA]", signature):
        return False
    return "Cmp" not in signature or "int" not in element


def main():
    random_source = random.Random(1)
    resources, calls = {}, []
    for macro, row in read_rows(f"{TABLE.capitalize()}.def"):
        if macro == "SECTION" or re.search(SPECIAL, row[-5]) or not is_available(row[-3]):
            continue
        signature, types = row[-5:-3]
        if signature.startswith("Slice") or "crementCounter" in signature:
            continue
        owners = list(list_owners(row[0])) if macro == "METHOD" else [("", "", "")]
        owners = [owner for owner in owners if suits(signature, owner[2])]
        cases = list(product(owners, list_bindings(signature, types)))
        taken = random_source.sample(cases, -(-len(cases) // EVERY))
        for (owner, kind, element), bound in taken:
            size, coordinates, _ = count_dimensions(kind)
            bound = dict(bound, E=element, Dims=size, Coord=coordinates)
            bound["CoordAndLevel"] = coordinates + 1
            variable = resources.setdefault(owner, f"R{len(resources)}") if owner else ""
            calls.append(write_call(signature, bound, variable, kind, random_source))

    print("ByteAddressBuffer In;\nRWByteAddressBuffer Out;")
    print("SamplerState TheSamplerState;\nSamplerComparisonState TheSamplerComparisonState;")
    for owner, variable in resources.items():
        print(f"{owner} {variable};")
    print("struct Struct { float a; int2 b; };")
    print("static uint Cursor;")
    print("template <typename T> void keep(T x) { Out.Store(Cursor += 128, x); }")
    print("void main() {", *calls, "}", sep="\n")


main()
