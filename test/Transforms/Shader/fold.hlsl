// Each operation gives the same on a constant as on a value from a buffer.
// RUN: %run-shader %s
// out: 0 68
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

static int Checks, FirstWrong;

void compare(float4 Folded, float4 Computed) {
  ++Checks;
  if (!FirstWrong && !all(abs(Folded - Computed) <= 1e-3))
    FirstWrong = Checks;
}

struct Operands {
  float3 X, Y;
  int3 I;
  uint64_t Wide;
};

Operands make(int Zero) {
  Operands O = {float3(0.25, 0.5, 0.875) + Zero, float3(2.5, -1.5, -3) + Zero,
                int3(-77, 0, 1200) + Zero, 0x1000000300ull + Zero};
  return O;
}

#define CHECK(E)                                                               \
  {                                                                            \
    Operands O = make(0);                                                      \
    float3 Folded = E;                                                         \
    O = make(In[0]);                                                           \
    float3 Computed = E;                                                       \
    compare(Folded.xyzz, Computed.xyzz);                                       \
  }
#define MATRIX float3x3(O.X, O.Y, O.X * O.Y)

[numthreads(1, 1, 1)]
void main() {
  CHECK(abs(O.Y)) CHECK(abs(O.I)) CHECK(sign(O.Y)) CHECK(sign(O.I))
  CHECK(saturate(O.Y)) CHECK(cos(O.Y)) CHECK(sin(O.Y)) CHECK(tan(O.X))
  CHECK(acos(O.X)) CHECK(asin(O.X)) CHECK(atan(O.Y)) CHECK(atan2(O.Y, O.Y.zxy))
  CHECK(cosh(O.X)) CHECK(sinh(O.X)) CHECK(tanh(O.X)) CHECK(exp(O.Y))
  CHECK(exp2(O.Y)) CHECK(log(O.X)) CHECK(log2(O.X)) CHECK(pow(O.X, O.Y))
  CHECK(frac(O.Y)) CHECK(sqrt(O.X)) CHECK(rsqrt(O.X)) CHECK(round(O.Y))
  CHECK(floor(O.Y)) CHECK(ceil(O.Y)) CHECK(trunc(O.Y)) CHECK(max(O.X, O.Y))
  CHECK(min(O.X, O.Y)) CHECK(max(O.I, 5)) CHECK(min(O.I, 5))
  CHECK(min(asuint(O.I), 5u)) CHECK(clamp(O.Y, -2, 2)) CHECK(clamp(O.I, -2, 2))
  CHECK(clamp(asuint(O.I), 2u, 9u)) CHECK(mad(O.X, O.Y, O.X))
  CHECK(mad(O.I, 3, O.I)) CHECK(lerp(O.X, O.Y, O.X)) CHECK(step(O.X, O.Y))
  CHECK(smoothstep(0.3, 0.9, O.X)) CHECK(reversebits(asuint(O.I)) >> 20)
  CHECK(isnan(O.X)) CHECK(isinf(O.X / O.I)) CHECK(isfinite(O.X / O.I))
  CHECK(countbits(asuint(O.I))) CHECK(int3(firstbitlow(O.I)))
  CHECK(int3(firstbithigh(O.I))) CHECK(int3(firstbithigh(asuint(O.I))))
  CHECK(countbits(O.Wide)) CHECK(firstbitlow(O.Wide))
  CHECK(firstbithigh(O.Wide)) CHECK(f32tof16(O.Y))
  CHECK(f16tof32(O.I.z + 0x3c00)) CHECK(any(O.I)) CHECK(all(O.I))
  CHECK(dot(O.X, O.Y)) CHECK(length(O.Y)) CHECK(distance(O.X, O.Y))
  CHECK(cross(O.X, O.Y)) CHECK(normalize(O.Y)) CHECK(faceforward(O.X, O.Y, O.X))
  CHECK(reflect(O.X, O.Y)) CHECK(refract(O.X, O.Y, 0.5))
  CHECK(mul(MATRIX, O.X)) CHECK(mul(O.X, MATRIX)) CHECK(mul(MATRIX, MATRIX)[1])
  CHECK(transpose(MATRIX)[0]) CHECK(determinant(MATRIX))
  Out[0] = FirstWrong;
  Out[1] = Checks;
}
