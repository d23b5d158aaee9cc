// RUN: %run-shader %s -- -DT=float -Dx=y -DN=7
// RUN: %clang_cc1 -triple dxil-pc-shadermodel6.6-library -ast-print %s | FileCheck %s
// The library is not printed with the shader.
// CHECK-NOT: namespace hlsl
// CHECK: Out

RWStructuredBuffer<int> Out : register(u1);

// A shader may take a library name for anything.
struct Buffer { int length; };
static const int dword = 3;
typedef int3 float2x2;
int lit(Buffer b) { return b.length; }

// Its functions overload with the intrinsics, and win with the same signature.
int abs(int value) { return 100; }
int min(Buffer a, Buffer b) { return 200; }
float3 lerp(float3 from, float3 to, float amount) { return 300; }

namespace inner {
int max(Buffer b) { return 400; }
int both() { return max((Buffer)0) + max(1, 2); }
} // namespace inner

struct Shape {
  int sign(int value) { return 500; }
  int hidden() { return sign(-5) + ::sign(-5); }
};

template <typename Number> Number larger(Number a, Number b) { return hlsl::max(a, b); }
template <typename Number, int Size> Number first(vector<Number, Size> v) { return abs(v)[0]; }
template <typename Resource> int count(Resource r) {
  uint elements, stride;
  r.GetDimensions(elements, stride);
  return stride;
}

using hlsl::RWStructuredBuffer;
using hlsl::Texture2D;
void takes(RWStructuredBuffer<int> buffer, Texture2D bare, Texture2D<int> typed);

template <template <typename> class Kind> struct OfInts { Kind<int> resource; };
_Static_assert(__is_same(decltype(OfInts<RWBuffer>::resource), RWBuffer<int>), "");

// An object counts as the number that it converts to.
struct Wrapped {
  int3 value;
  operator int3() const { return value; }
};

// As in DXC, these three intrinsics may be constant expressions.
static const int Table[max(2, min(3u, 4))] = {1, 2, 3};
_Static_assert(asuint(max(1.0, -2.0)) == 0x3f800000, "");

[numthreads(1, 1, 1)]
void main() {
  Buffer b = {dword};
  float2x2 three = 1;
  int step = 5, vector = 6;
  Out[0] = lit(b) + three.z + (b.length < step) + vector;
  Out[1] = abs(-1) + abs(-1.0);
  Out[2] = min(b, b) + min(1, 2);
  Out[3] = lerp((float3)0, (float3)4, 0.5).z + lerp(0, 4, 0.5);
  Out[4] = inner::both();
  Shape shape;
  Out[5] = shape.hidden();
  Out[6] = larger(2, 7) + first(float2(-3, 1)) + count(Out);
  matrix whole = 2;
  Out[7] = whole._m33 + sizeof(hlsl::uint64_t2);
  Wrapped wrapped = {1, 2, 3};
  Out[8] = dot(wrapped, 2) + Table[2];
  // out: 11 101 201 302 402 499 14 18 15
}
