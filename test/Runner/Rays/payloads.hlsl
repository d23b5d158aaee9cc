// RUN: %run-shader %s
// RUN: %if dxc %{ %run-shader --compiler=dxc --level=O3 %s %}
// dxil-spirv crashes on what DXC makes of this without optimizing.
//
// Payloads of every kind of member, passed on recursively and
// through callable shaders.
// profile: lib_6_6
// directives: ../Inputs/scene.hlsli
// raygen generate:
// miss bounce:
// miss change:
// callable factorial:
#include "../Inputs/scene.hlsli"

struct Inner { bool flag; uint2 pair; };
struct Mixed {
  float3 color;
  Inner inner[2];
  double wide;
  float3 points[2];
};
struct Path { uint depth; uint digits; };
struct Number { uint value; };
// For SPIR-V, DXC cannot let two shaders send the same type.
struct Start { uint depth; uint digits; };
struct Smaller { uint value; };

static uint Calls = 100;

[shader("miss")]
void change(inout Mixed payload) {
  uint one = In[1];
  payload.color.zx = payload.color.xz;
  payload.color[one] += 0.5;
  payload.inner[one].flag = !payload.inner[0].flag;
  payload.inner[0].pair.y += payload.inner[one].pair.x;
  payload.wide *= 2;
  payload.points[one].y = payload.points[0].z;
}

// The incoming payload is passed on, and so is a second one.
[shader("miss")]
void bounce(inout Path path) {
  uint depth = ++path.depth;
  if (depth < 3)
    TraceRay(Scene, 0, 0, 0, 0, 0, rayA(), path);
  path.digits = path.digits * 10 + depth;
  if (depth == 1) {
    Path side = {8, 0};
    TraceRay(Scene, 0, 0, 0, 0, 0, rayA(), side);
    path.digits = path.digits * 10 + side.digits;
  }
}

[shader("callable")]
void factorial(inout Number n) {
  ++Calls;
  if (n.value > 1) {
    Smaller less = {n.value - 1};
    CallShader(0, less);
    n.value *= less.value;
  }
}

[shader("raygeneration")]
void generate() {
  Mixed m = {1, 2, 3, false, 4, 5, false, 6, 7, 1.25,
             1, 2, 3, 4, 5, 6};
  TraceRay(Scene, 0, 0, 0, 0, 1, rayA(), m);
  put(m.color);
  put(m.inner[1].flag);
  put(m.inner[0].pair);
  put(float(m.wide));
  put(m.points[1]);
  // out: 3.0 2.5 1.0  1  4 11  2.5  4.0 3.0 6.0

  Start path = {0, 0};
  TraceRay(Scene, 0, 0, 0, 0, 0, rayA(), path);
  put(path.digits);
  // out: 3219

  // Each shader has static variables of its own.
  Number n = {5};
  ++Calls;
  CallShader(0, n);
  put(n.value);
  put(Calls);
  // out: 120 101
}
