// RUN: not %clang_dxc -T ps_6_0 -DCROSSING %s 2>&1 | FileCheck %s --check-prefix=ERROR
// RUN: not %clang_dxc -T ps_6_0 -DCROSSING -spirv %s 2>&1 | FileCheck %s --check-prefix=ERROR
// RUN: %clang_dxc -T ps_6_0 -DCROSSING -spirv -fvk-use-scalar-layout %s 2>&1 | FileCheck %s --check-prefix=SCALAR
// RUN: %clang_dxc -T ps_6_0 %s 2>&1 | FileCheck %s --check-prefix=MIXED
// RUN: %clang_dxc -T ps_6_0 -spirv %s 2>&1 | FileCheck %s --check-prefix=MIXED

struct Pair { float F; uint2 U; };
cbuffer Constants {
#ifdef CROSSING
  // ERROR: :[[@LINE+2]]:{{.*}} error: offset 20 does not suit the type of 'Vector'
  // SCALAR: :[[@LINE+1]]:{{.*}} warning: offset 20 does not suit the type of 'Vector' on DirectX
  float4 Vector : packoffset(c1.y);
  // ERROR: :[[@LINE+1]]:{{.*}} error: offset 52 does not suit the type of 'Struct'
  Pair Struct : packoffset(c3.y);
#else
  // MIXED: :[[@LINE+1]]:{{.*}} warning: 'Vector' has no 'packoffset'
  float4 Vector;
  Pair Struct : packoffset(c3);
#endif
};

float main() : SV_Target { return Vector.w + Struct.F; }
