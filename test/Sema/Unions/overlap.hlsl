// RUN: %run-shader %s
// RUN: %run-shader %s -- -HV 202y
// out: 0x3f800000 2.0 3.0 7.0 1 0 0x40080000 4.0 3 2 13 0x12345a78 9 1.0
// out: 5 6 0x40400000 0x40000000 0 11 8 0x40800000 1 4 21 0x3f800000 1.0 17
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<uint> Out : register(u1);

union Bits { float f; uint u; };
struct Vec {
  union {
    struct { float x, y, z, w; };
    struct { float r, g, b, a; };
    float f[4];
    float4 v;
  };
};
union Flag { bool b; uint u; };
union Wide { double d; uint2 halves; };
union Matrices { float2x2 columns; row_major float2x2 rows; float f[4]; };
struct Counter { int n; void add(int k) { n += k; } };
union Mixed {
  Counter c;
  int i;
  struct { uint low : 8; uint middle : 4; } fields;
  Bits inner;
  int twice() const { return 2 * i; }
};
union Defaulted { float f; int i = 11; };
union Built {
  float f; uint u;
  Built(float x) : f(x) {}
};
template <class To, class From> To pun(From x) {
  union { From from; To to; };
  from = x;
  return to;
}
struct Tagged { int tag; union { float f; int i; }; };
static const Bits One = {1.0f};
static Bits Global;
static_assert(sizeof(Vec) == 16 && sizeof(Wide) == 8 && alignof(Wide) == 8, "");
constexpr Defaulted Known = {};
static_assert(Known.i == 11, "");

void bump(int &x) { ++x; }
void scale(inout float x) { x *= 2; }
Bits make(float f) { return {f}; }

[numthreads(1, 1, 1)]
void main() {
  Bits b;
  b.f = In[1];
  Out[0] = b.u;

  Vec v = {1, 2, 3, 4};
  Out[1] = asuint(v.g);
  Out[2] = asuint(v.f[In[2]]);
  v.v[In[3]] = 7;
  Out[3] = asuint(v.a);

  Flag flag;
  flag.u = In[4];
  flag.b = flag.b;
  Out[4] = flag.u;

  Wide wide = {In[3] * 1.0l};
  Out[5] = wide.halves.x;
  Out[6] = wide.halves.y;

  Matrices m = {float2x2(1, 2, 3, 4)};
  Out[7] = asuint(m.f[3]);
  Out[8] = m.f[1];
  Out[9] = m.rows[In[1]][0];

  Mixed mixed = {};
  mixed.c.add(In[12]);
  bump(mixed.i);
  Out[10] = mixed.c.n;
  mixed.i = 0x12345678;
  mixed.fields.middle = In[10];
  Out[11] = mixed.inner.u;
  int other = 0;
  int &either = In[1] ? mixed.c.n : other;
  either = 9;
  Out[12] = mixed.i;
  Out[13] = One.u;

  Tagged t = {5, 1.5f}, copy = t;
  t.i = 6;
  Out[14] = copy.tag;
  copy = t;
  Out[15] = copy.i;
  Out[16] = pun<uint>(3.0f);
  scale(b.f);
  Out[17] = b.u;
  t = (Tagged)0;
  Out[18] = t.i;
  Defaulted d;
  Out[19] = d.i;
  mixed.i = 4;
  Out[20] = mixed.twice();
  Out[21] = Built(In[4]).u;
  Out[22] = &mixed.i == &mixed.i;
  float *p = v.f;
  Out[23] = p[In[1]] + *(p + 1);
  Bits many[3] = {};
  many[In[2]].u = 21;
  Out[24] = many[2].u + many[1].u;
  Global = make(1);
  Out[25] = Global.u;
  Bits *to = &b;
  to->operator=(Global);
  Out[26] = b.u;
  Tagged pair[2] = {copy, {17}};
  Out[27] = pair[1].tag;
}
