// RUN: %compile -ast-print %s | FileCheck %s

struct A { int a; double b; };
struct B { A a[2]; int c; };
struct Mixed { int A, B; half C, D; };
struct Hider : A { int a; };
int2 next();

// CHECK: void scale(inout float4 v, out int i);
void scale(inout float4 v, out int i);

void lists(float4 F, int4 i4, Hider h) {
  // CHECK: B b = {{[{][{][{]}}1, 1.2}, {2, 2.2}}, 3};
  B b = {{1, 1.2}, {2, 2.2}, 3};
  // CHECK: B b2 = {{[{][{][{]}}i4.x, i4.y}, {i4.z, i4.w}}, 5};
  B b2 = {i4, 5};
  // CHECK: Mixed a = {F.x, F.y, F.z, F.w};
  Mixed a = {F};
  // CHECK: float3 hidden = {((A)h).a, ((A)h).b, h.a};
  float3 hidden = {h};
  // CHECK: int2x2 m = {i4.x, i4.y, i4.z, i4.w};
  int2x2 m = {i4};
  // A side effect is printed once.
  // CHECK: Mixed once = {next(), F.x, next().y};
  Mixed once = {next(), F.x, next().y};
}
