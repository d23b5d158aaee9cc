// RUN: split-file %s %t
// RUN: %validate-shader %t/entries.hlsl %t/stages.hlsl %t/records.hlsl %t/queries.hlsl
// RUN: %validate-shader %t/model.hlsl %t/attributes.hlsl %t/version.hlsl
// RUN: %validate-shader %t/shared.hlsl %t/root.hlsl %t/validator.hlsl

//--- entries.hlsl
// profile: lib_6_3
struct P { float x; };
struct Holder { Texture2D t; };
[shader("raygeneration")] void a(inout P p) {} // error
[shader("miss")] float b(inout P p) { return 0; } // error
[shader("miss")] void c(P p) {} // error
[shader("callable")] void d(out P p) { p.x = 0; } // error
[shader("closesthit")] void e(inout P p) {} // error
[shader("anyhit")] void f(inout P p, inout P hit) {} // error
[shader("miss")] void g(inout float4 p) {} // error
[shader("miss")] void h(inout Holder p) {} // error

//--- stages.hlsl
// profile: lib_6_3
struct P { uint x; };
RaytracingAccelerationStructure Scene;
[shader("anyhit")] void a(inout P p, P hit) {
  TraceRay(Scene, 0, 1, 0, 0, 0, (RayDesc)0, p); // error
  CallShader(0, p); // error
}
[shader("miss")] void b(inout P p) {
  ReportHit(1, 0, p); // error
  p.x = InstanceID(); // error
  IgnoreHit(); // error
}

//--- records.hlsl
// profile: lib_6_3
struct P { uint x; };
[shader("miss")] void a(inout P p) {
  InterlockedAdd(p.x, 1); // error
}

//--- queries.hlsl
// profile: cs_6_5
struct Holder { RayQuery<0> query[2]; };
RayQuery<0> FromHost; // error
groupshared Holder Shared; // error
StructuredBuffer<Holder> Stored; // error
RayQuery<0x400> unknownFlag(); // error
RayQuery<0, 1> laterFlag(); // error
[numthreads(1, 1, 1)] void main() {}

//--- model.hlsl
// profile: cs_6_4
// targets: dxil
[numthreads(1, 1, 1)] void main() {
  RayQuery<0> query;
  query.Abort(); // error
}

//--- attributes.hlsl
// profile: lib_6_3
// targets: spirv
struct A { uint x; };
struct B { float y; };
[shader("intersection")] void a() {
  ReportHit(1, 0, (A)0);
  ReportHit(1, 0, (B)0); // error
}

//--- version.hlsl
// profile: lib_6_3
// targets: spirv
// flags: -fspv-target-env=vulkan1.1
[shader("raygeneration")] void a() {} // error

//--- shared.hlsl
// profile: lib_6_3
groupshared uint Shared;
struct P { uint x; };
[shader("miss")] void a(inout P p) {
  Shared = p.x; // error
}

//--- root.hlsl
// profile: lib_6_3
// targets: dxil
[RootSignature("SRV(t0)")] [shader("raygeneration")] void a() {} // error

//--- validator.hlsl
// profile: lib_6_3
// targets: dxil
// flags: -validator-version 1.3
RaytracingPipelineConfig Depth = {1}; // error
