"""Shaders of any size, each of which grows in one way, for the benchmark."""

from typing import Callable, Iterable

BUFFERS = """\
RWStructuredBuffer<float> In : register(u0);
RWStructuredBuffer<float> Out : register(u1);
"""


def shader(declarations: Iterable[str], statements: Iterable[str]) -> str:
    """A compute shader whose statements work on `x`, which becomes its result."""
    return "\n".join(
        [
            BUFFERS,
            *declarations,
            "[numthreads(64, 1, 1)]",
            "void main(uint id : SV_DispatchThreadID) {",
            "  float x = In[id];",
            *(f"  {statement}" for statement in statements),
            "  Out[id] = x;",
            "}\n",
        ]
    )


def functions(count: int) -> str:
    return shader(
        (f"float f{i}(float x) {{ return sin(x) * {i}.5 + x; }}" for i in range(count)),
        (f"x = f{i}(x);" for i in range(count)),
    )


def statements(count: int) -> str:
    return shader([], (f"x = frac(x * {i}.5) + In[{i % 64}];" for i in range(count)))


def branches(count: int) -> str:
    return shader(
        [],
        (
            f"if (x > {i}.5) Out[id + {i}] = x; else x += In[id + {i}];"
            for i in range(count)
        ),
    )


def else_ifs(count: int) -> str:
    chain = (f"if (id == {i}) x = In[{i}]; else" for i in range(count))
    return shader([], [*chain, "x = 0;"])


def loop_exits(count: int) -> str:
    exits = (f"x += In[{i}]; if (x > {i}.5) break;" for i in range(count))
    return shader([], ["for (uint turn = 0; turn < id; ++turn) {", *exits, "}"])


def fall_throughs(count: int) -> str:
    cases = (f"case {i}: x = x * {i}.5 + In[{i}];" for i in range(count))
    return shader([], ["switch (id) {", *cases, "}"])


def resources(count: int) -> str:
    return shader(
        (f"StructuredBuffer<float> b{i};" for i in range(count)),
        (f"x += b{i}[id];" for i in range(count)),
    )


def initializer(count: int) -> str:
    rows = (f"  {i}.5, float2({i}, 1), {i % 7}," for i in range(count // 4))
    return shader(
        ["static const float4 table[] = {", *rows, "};"],
        [f"x += dot(table[id % {count // 4}], x.xxxx);"],
    )


def selections(count: int) -> str:
    return shader(
        ["float &larger(float &a, float &b) { return a > b ? a : b; }"],
        [
            "float a = In[0], b = In[1], list[4] = {a, b, x, 1};",
            *(
                f"larger(larger(a, b), list[(id + {i}) % 4]) -= In[{i}];"
                for i in range(count)
            ),
            "x += a + b + list[id % 4];",
        ],
    )


def reference_chain(count: int) -> str:
    """Each reference chooses between the one before and another variable."""
    return shader(
        [],
        [
            *(f"float v{i} = In[{i}];" for i in range(count)),
            "float &r0 = x;",
            *(
                f"float &r{i + 1} = v{i} > x ? r{i} : v{i}; r{i + 1} += 1;"
                for i in range(count)
            ),
            *(f"x += v{i};" for i in range(count)),
        ],
    )


MATERIAL = """\
float3 shade{i}(Surface s, float3 light) {{
  float3 halfway = normalize(light + s.view);
  float facing = saturate(dot(s.normal, light));
  float gloss = pow(saturate(dot(s.normal, halfway)), {i}.5);
  float3 colour = lerp(s.albedo, float3(0.{i}, 0.5, 0.25), s.metal);
  if (facing > 0.{i})
    colour += gloss * reflect(light, s.normal);
  return max(colour * facing, 0.0{i});
}}
"""


def materials(lines: int, stride: int = 4) -> str:
    """Like an engine's shader: a large library, of which a part is used."""
    count = lines // 10
    return shader(
        [
            "struct Surface { float3 normal, view, albedo; float metal; };",
            *(MATERIAL.format(i=i) for i in range(count)),
        ],
        [
            "Surface s = {x, In[0], In[1], In[2].xxx, In[3].xxx, In[4]};",
            "float3 light = float3(In[5], In[6], x);",
            *(f"light += shade{i}(s, light);" for i in range(0, count, stride)),
            "x = length(light);",
        ],
    )


def unreached(lines: int) -> str:
    """The same library, of which one function is used."""
    return materials(lines, stride=lines)


TEMPLATES = """\
template <typename T, int Tag> struct Box {
  T value;
  Box operator+(Box other) { Box sum = {value + other.value * Tag}; return sum; }
};
template <typename T, int Tag, int Depth> struct Fold {
  static T run(T x) {
    Box<T, Tag + Depth> box = {x};
    return Fold<T, Tag, Depth - 1>::run((box + box).value);
  }
};
template <typename T, int Tag> struct Fold<T, Tag, 0> {
  static T run(T x) { return frac(x); }
};
"""


def templates(instances: int) -> str:
    return shader(
        [TEMPLATES],
        (
            f"x += Fold<float{2 + i % 3}, {8 * i}, 8>::run(x).y;"
            for i in range(instances // 16)
        ),
    )


def unrolled(turns: int) -> str:
    return shader(
        [],
        [
            "float window[16] = (float[16])x;",
            f"[unroll] for (uint row = 0; row < {turns // 16}; ++row)",
            "  [unroll] for (uint tap = 0; tap < 16; ++tap)",
            "    window[tap] += window[(tap + 15) % 16] * In[row * 16 + tap];",
            "x = window[15];",
        ],
    )


Sized = tuple[Callable[[int], str], int]

LARGE: list[Sized] = [
    (materials, 10_000),
    (unreached, 10_000),
    (templates, 2_000),
    (unrolled, 4_096),
]
# Each is measured at this size and at ten times that.
SCALING: list[Sized] = [
    (functions, 500),
    (statements, 1_000),
    (branches, 300),
    (else_ifs, 300),
    (loop_exits, 300),
    (fall_throughs, 300),
    (resources, 200),
    (initializer, 10_000),
    (selections, 100),
    (reference_chain, 200),
]
