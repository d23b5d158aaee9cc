// RUN: %run-shader %s
// Payloads with methods, bases, unions and bit-fields, reached by reference.
// profile: lib_6_6
// directives: ../Runner/Inputs/scene.hlsli
// raygen generate:
// hitgroup anyhit=judge closest:
// callable twice:
#include "../Runner/Inputs/scene.hlsli"

struct Counted {
  uint calls = 0;
  void count() { ++calls; }
};

template <typename T> struct Path : Counted {
  T near = 0, far = 0;
  uint kinds : 8;
  uint ended : 1;
  union {
    float weight;
    uint bits;
  };
  int2x3 grid;

  T &side(bool isFar) { return isFar ? far : near; }
  Path &operator+=(T t) {
    side(t > 2.5) += t;
    return *this;
  }
  operator float() const { return near; }
};
using Payload = Path<float>;

uint next() { return In[1]++; }

// The other argument has a side effect, and the shader ends in here.
void reject(inout Payload payload, uint kinds) {
  payload.kinds += kinds;
  IgnoreHit();
}

[shader("anyhit")]
void judge(inout Payload payload, BuiltInTriangleIntersectionAttributes hit) {
  payload.count();
  payload += RayTCurrent();
  reject(payload, next());
}

void finish(Payload &payload) {
  payload.ended = true;
  payload.weight = RayTCurrent();
  int3 &row = payload.grid[In[2] - 1];
  row = int3(7, 8, 9);
}

[shader("closesthit")]
void closest(inout Payload payload, BuiltInTriangleIntersectionAttributes hit) {
  finish(payload);
  CallShader(0, payload);
}

[shader("callable")]
void twice(inout Payload payload) {
  float *value = &payload.side(In[1] > 0);
  *value *= 2;
}

void trace(Payload &payload) {
  TraceRay(Scene, RAY_FLAG_NONE, 1, 0, 0, 0, rayA(), payload);
}

[shader("raygeneration")]
void generate() {
  Payload payloads[2];
  Payload &chosen = payloads[In[1]];
  chosen.kinds = chosen.ended = 0;
  chosen.grid = 1;
  trace(chosen);
  put(chosen.calls);
  put(float2(chosen.near, chosen.far));
  put(uint3(chosen.kinds, chosen.ended, chosen.bits));
  put(chosen.grid);
  put(payloads[0].calls);
  // out: 2  2.0 6.0  3 1 5.0  1 1 1 7 8 9  0
}
