// RUN: %run-shader %s
// Members whose shape in a payload differs from that in a register.
// profile: lib_6_3
// flags: -enable-16bit-types
// raygen generate:
// callable change:
#include "../Runner/Inputs/log.hlsli"

struct Empty {};
struct Shapes {
  vector<float, 1> single;
  float1x3 row;
  uint3x1 column;
  float1x1 one;
  bool2x2 flags;
  bool3 mask;
  Empty nothing;
  half2 narrow;
  int64_t wide;
  float3x2 matrices[2];
};
RWStructuredBuffer<Shapes> Saved : register(u3);

[shader("callable")]
void change(inout Shapes s) {
  s.single.x += 1;
  s.row[0][In[2]] = s.one._m00;
  s.column[In[1]] = 5;
  s.flags[1][In[1]] = s.mask[In[2]];
  s.mask.yx = bool2(true, false);
  s.narrow *= 2;
  s.wide = -s.wide;
  s.matrices[In[1]][In[2]] = s.matrices[0]._m21_m10;
}

[shader("raygeneration")]
void generate() {
  Shapes s = (Shapes)0;
  s.one = 4;
  s.mask = bool3(true, false, true);
  s.narrow = half2(1.5, 2);
  s.wide = 3;
  s.matrices[0] = float3x2(1, 2, 3, 4, 5, 6);
  CallShader(0, s);
  Saved[0].one = s.one;
  put(s.single.x);
  put(s.row[0]);
  put(uint3(s.column));
  put(s.flags);
  put(s.mask);
  put(float2(s.narrow));
  put(int(s.wide));
  put(s.matrices[1]);
  // out: 1.0  0.0 0.0 4.0  0 5 0  0 0 0 1  0 1 1  3.0 4.0  -3
  // out: 0.0 0.0 0.0 0.0 6.0 3.0
}
