// RUN: %clang_cc1 -triple dxil-pc-shadermodel6.8-library -ast-print %s > %t.hlsl
// RUN: FileCheck %s < %t.hlsl
// RUN: %clang_cc1 -triple dxil-pc-shadermodel6.8-library -ast-print %t.hlsl | diff %t.hlsl -

struct A { int a; double b; };
struct B { A a[2]; int c; };
struct Mixed { int A, B; half C, D; };
struct Hider : A { int a; };
int2 next();
// CHECK: void scale(inout float4 v, out int i);
void scale(inout float4 v, out int i);

void lists(float4 F, int4 i4, float2x2 m, Hider h, A item) {
  // CHECK: B b = {{[{][{][{]}}1, 1.2}, {2, 2.2}}, 3};
  B b = {{1, 1.2}, {2, 2.2}, 3};
  // CHECK: B b2 = {{[{][{][{]}}1, 2}, {3, 4}}, 5};
  B b2 = {1, 2, 3, 4, 5};
  // CHECK: B b3 = {{[{][{][{]}}1, 2}, {3, 4}}, 5};
  B b3 = {{1, {2, 3}}, {4, 5}};
  // CHECK: B b4 = {{[{][{][{]}}i4.x, i4.y}, {i4.z, i4.w}}, 5};
  B b4 = {i4, 5};
  // CHECK: Mixed a = {F.x, F.y, F.z, F.w};
  Mixed a = {F};
  // CHECK: B whole = {{[{][{]}}item, {(F * 2).xy.x, (F * 2).xy.y}}, 0x10};
  B whole = {item, (F * 2).xy, 0x10};
  // CHECK: float2 rows[] = {m[0], m[1]};
  float2 rows[] = {m};
  // CHECK: float3 hidden = {((A)h).a, ((A)h).b, h.a};
  float3 hidden = {h};
  // CHECK: float4 built = float4(F.xy, 0, m._m01);
  float4 built = float4(F.xy, 0, m._m01);
  // A side effect is printed once.
  // CHECK: Mixed once = {next(), F.x, next().y};
  Mixed once = {next(), F.x, next().y};
}
