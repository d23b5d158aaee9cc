// RUN: %run-shader %s
// RUN: %if dxc %{ %run-shader --compiler=dxc %s %}
// The arguments of TraceRay pick a record, whose data its shaders read.
// profile: lib_6_3
// directives: ../Inputs/scene.hlsli
// raygen generate: 7 0.5
// miss missed: 50 0.0
// miss missed: 51 0.0
// hitgroup closest: 0 0.25
// hitgroup closest: 1 0.25
// hitgroup closest: 2 0.25
// hitgroup closest: 3 0.25
// hitgroup:
// hitgroup:
// hitgroup closest: 6 0.75
#include "../Inputs/scene.hlsli"

struct Record { uint id; float weight; };
#ifdef __spirv__
[[vk::shader_record_ext]] ConstantBuffer<Record> Local;
#else
ConstantBuffer<Record> Local : register(b0, space9);
#endif

struct Payload { float value; };

[shader("closesthit")]
void closest(inout Payload payload, BuiltInTriangleIntersectionAttributes hit) {
  payload.value = Local.id + Local.weight;
}

[shader("miss")]
void missed(inout Payload payload) { payload.value = Local.id; }

void trace(uint mask, uint offset, uint stride, uint miss, RayDesc ray) {
  Payload payload;
  TraceRay(Scene, RAY_FLAG_FORCE_OPAQUE | 0x200, mask, offset, stride, miss, ray,
           payload);
  put(payload.value);
}

[shader("raygeneration")]
void generate() {
  trace(0xff, 1, 2, 0, rayA());
  trace(0xff, 2, 1, 0, rayA(2));
  trace(0xff, 0, 1, 0, rayB());
  trace(2, 0, 0, 1, rayA());
  put(Local.id);
  // out: 3.25 2.25 6.75 51.0 7
}
