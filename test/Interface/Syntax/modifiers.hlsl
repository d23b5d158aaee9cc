// RUN: %verify -Wno-hlsl-deprecated %s

typedef row_major float3x4 Bone;
struct Vertex {
  column_major float4x4 Transform;
  float2x2 row_major Trailing;
  precise nointerpolation float Weight;
  sample noperspective float2 Coord;
};
uniform float Time;
extern shared float Scale;
globallycoherent RWTexture2D<unorm float4> Image;
StructuredBuffer<row_major float3x4> Bones;

row_major float4 NoMatrix; // expected-error {{'row_major' needs a matrix type}}
unorm int NoFloat;         // expected-error {{'unorm' needs a floating-point type}}
globallycoherent Texture2D ReadOnly; // expected-error {{needs a writable resource}}
Buffer<snorm uint> Integers;         // expected-error {{'snorm' needs a floating-point type}}
row_major column_major float2x2 Both; // expected-error {{'column_major' conflicts with 'row_major'}}
struct Flat {
  nointerpolation linear float X; // expected-error {{'linear' conflicts with 'nointerpolation'}}
};
triangle float NotAParameter; // expected-error {{'triangle' does not apply to this declaration}}

template <typename T> struct Holder {
  row_major T Matrix;
  StructuredBuffer<row_major T> Buffer; // expected-error {{not supported on a dependent type}}
};

// Contextual keywords stay free as names, of types too.
struct point { float x; };
float names(float sample, point line, float center) {
  point triangle = line;
  float precise = sample * center;
  precise float exact = precise;
  for (precise float linear = 0; linear < 1; ++linear)
    exact += linear;
  int indices, vertices, payload, device, constant, thread;
  return exact + triangle.x + ((row_major float2x2)1)[0][0];
}

class Open { float Member; };
interface Shape { float area(); };
float usePublic(Open O) { return O.Member; }

static_assert(__is_same(unsigned int2, uint2), "");
static_assert(__is_same(unsigned dword2x3, uint2x3), "");
static_assert(__is_same(unsigned int64_t, uint64_t), "");

void spaces(hlsl_device float &Element, const hlsl_constant Vertex &Constant) {
  using Device = hlsl_device float &;
  static_assert(__is_same(decltype(Element), Device), "");
  static_assert(__is_same(decltype(Time), const hlsl_constant float), "");
  hlsl_device auto &Same = Element;
}
