// RUN: %run-shader %s
// RUN: %if dxc %{ %run-shader --compiler=dxc --target=dxil --level=O3 %s %}
// A payload may be an element, a member or a static variable. DXC crashes on
// this for SPIR-V, and dxil-spirv on its unoptimized DXIL.
// profile: lib_6_3
// scene t2:
// raygen generate:
// miss append:
#include "../Inputs/log.hlsli"
RaytracingAccelerationStructure Scene : register(t2);

struct Path { uint digit; uint digits; };
struct Holder { float before; Path path; };
static Path Global;

[shader("miss")]
void append(inout Path path) { path.digits = path.digits * 10 + path.digit; }

[shader("raygeneration")]
void generate() {
  RayDesc ray = {0, 0, 0, 0, 0, 0, 1, 10};
  Path paths[2] = {1, 2, 3, 4};
  for (uint i = 0; i < In[3]; ++i)
    TraceRay(Scene, 0, 0, 0, 0, 0, ray, paths[i & 1]);
  put(paths[0].digits);
  put(paths[1].digits);
  // out: 211 43

  Holder holder = {0.5, 5, 6};
  TraceRay(Scene, 0, 0, 0, 0, 0, ray, holder.path);
  put(holder.before);
  put(holder.path.digits);
  // out: 0.5 65

  Global.digit = 7;
  TraceRay(Scene, 0, 0, 0, 0, 0, ray, Global);
  put(Global.digits);
  // out: 7
}
