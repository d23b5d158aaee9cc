// RUN: %run-shader %s
// bind u2: 0..63
// bind t3: 0..63
// bind u4: 0..63
// bind b5: 0..63
// out: 32 4 4 12 16 12 8 3 4 8
RWStructuredBuffer<int> Out : register(u1);

struct L { int a; alignas(16) int b; };
struct P { float x, y; };
struct Light { float3 p; float r; };
struct alignas(32) Padded { int a; };
struct Typed { int a; alignas(float4) int2 v; alignas(double) int b; };
struct Derived : P { bool flag; Light lights[2]; double d; };
template <class T, int N> struct Box { int a; alignas(N) T t; };
template <class T> constexpr uint where() { return __builtin_offsetof(T, t); }

static_assert(__builtin_offsetof(Light, r) == 12, "");
static_assert(__builtin_offsetof(Derived, y) == 4, "");
static_assert(__builtin_offsetof(Derived, lights[1].r) == 40, "");
static_assert(__builtin_offsetof(Derived, d) == 48 && alignof(Derived) == 8, "");
static_assert(__builtin_offsetof(Typed, v) == 4 && sizeof(Typed) == 24, "");
static_assert(alignof(float4) == 4 && alignof(bool) == 4 && alignof(L[2]) == 16, "");
static_assert(sizeof(Padded[2]) == 64 && where<Box<float3, 8>>() == 8, "");

RWStructuredBuffer<L> B : register(u2);
StructuredBuffer<Padded> Pads : register(t3);
RWByteAddressBuffer Raw : register(u4);
cbuffer Constants : register(b5) { int First; alignas(16) int Second; alignas(32) int2 Third; }

[numthreads(1, 1, 1)]
void main() {
  Out[0] = sizeof(L);
  Out[1] = B[0].b;
  Out[2] = alignof(P);
  Out[3] = B[1].b;
  Out[4] = sizeof(Light);
  Out[5] = Raw.Load<L>(32).b;
  Out[6] = Pads[1].a;
  Out[7] = Raw.Load<Box<int2, 8> >(0).t.y;
  Out[8] = Second;
  Out[9] = Third.x;
}
