// RUN: %verify -DSEMA %s
// RUN: not %clang_dxc -T cs_6_2 -HV 2021 %s 2>&1 | FileCheck --check-prefix=OLD %s
// RUN: not %clang_dxc -T cs_6_2 -E constant -DCONSTANT %s 2>&1 | FileCheck --check-prefix=CONSTANT %s
// RUN: not %clang_dxc -T ps_6_2 -E input %s 2>&1 | FileCheck --check-prefix=INPUT %s
// RUN: not %clang_dxc -T cs_6_6 -E atomic %s 2>&1 | FileCheck --check-prefix=ATOMIC %s
// OLD: error: unions need -HV 202x
union Bits { float f; uint u; };
struct Holder { Bits b; int i; };

#ifdef SEMA
struct Bound { Texture2D t; };
union Resource { int i; Bound b; }; // expected-error {{is or contains a resource}}
union Vague { min16float2 h; }; // expected-error {{minimum-precision}}
union Marked { float f : F; }; // expected-error {{cannot have a semantic}}

void flatten(Bits b, Holder h) {
  float f = (float)b; // expected-error {{'Bits' is a union, so it cannot be flattened}}
  float2 v = {h}; // expected-error {{'Holder' contains a union}}
  h = (Holder)v; // expected-error {{'Holder' contains a union}}
  Bits two = {1, 2}; // expected-error {{}}
}
#endif

RWStructuredBuffer<float> Out;
#ifdef CONSTANT
ConstantBuffer<Holder> Constants;
// CONSTANT: error: a constant buffer cannot hold the union 'Bits'
[numthreads(1, 1, 1)] void constant() { Out[0] = Constants.b.f; }
#endif

// INPUT: errors.hlsl:{{.*}} error: {{.*}}'Bits'
float input(Bits b : B) : SV_Target { return b.f; }

union Wide { uint64_t all; uint2 halves; };
groupshared Wide Shared;
// ATOMIC: errors.hlsl:[[@LINE+1]]:{{.*}} error: an atomic operation on a member of a union
[numthreads(1, 1, 1)] void atomic() { InterlockedAdd(Shared.all, 1); Out[0] = Shared.halves.x; }
