// An output that the shader never sets is not stored.
// RUN: %clang_dxc -T ps_6_0 -E pixel %s -Fo %t -Fc - 2>%t.err | FileCheck %s --implicit-check-not="call void"
// RUN: %dxv %t
// RUN: FileCheck %s --check-prefix=TARGET < %t.err
// RUN: %clang_dxc -T ps_6_0 -E pixel -Od %s 2>/dev/null | FileCheck %s --implicit-check-not="call void"
// RUN: %clang_dxc -T vs_6_0 -E vertex %s -Fo %t -Fc - 2>&1 | FileCheck %s --check-prefix=VERTEX
// RUN: %dxv %t
// RUN: %clang_dxc -T vs_6_0 -E vertex -spirv %s 2>&1 | grep "not all of the output 'SV_Position'"

struct Targets {
  float4 Color : SV_Target0;
  float4 Never : SV_Target1;
  float2 Sometimes : SV_Target2;
};
static const bool Enabled = false;

// TARGET: warning: not all of the output 'SV_Target1' is written
// CHECK-COUNT-4: call void @dx.op.storeOutput.f32(i32 5, i32 0,
// CHECK: call void @dx.op.storeOutput.f32(i32 5, i32 2, i32 0, i8 1,
Targets pixel(float4 C : COLOR) {
  Targets T;
  T.Color = C;
  if (Enabled)
    T.Never = C;
  if (C.x > 0)
    T.Sometimes.y = 1;
  return T;
}

// VERTEX: warning: not all of the output 'SV_Position' is written; the rest is zero
// VERTEX: @dx.op.storeOutput.f32(i32 5, i32 0, i32 0, i8 3, float 0.0
// VERTEX-NEXT: ret void
struct Vertex { float4 P : SV_Position; float2 UV : UV; };
Vertex vertex(float3 P : P) {
  Vertex V;
  V.P.xyz = P;
  return V;
}
