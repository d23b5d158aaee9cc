// RUN: %clang_dxc -T cs_6_2 -spirv %s | FileCheck %s --check-prefix=DEFAULT
// RUN: %clang_dxc -T cs_6_2 -spirv -fvk-use-gl-layout %s | FileCheck %s --check-prefix=GL
// RUN: %clang_dxc -T cs_6_2 -spirv -fvk-use-dx-layout %s | FileCheck %s --check-prefix=DX
// RUN: %clang_dxc -T cs_6_2 -spirv -fvk-use-scalar-layout %s | FileCheck %s --check-prefix=SCALAR

struct C { float A; float3 B; float D[2]; float E; };
struct S { float A; float3 B; float D[2]; float E; [[vk::offset(64)]] float F; };
ConstantBuffer<C> Constant;
RWStructuredBuffer<S> Structured;

// DEFAULT-DAG: OpMemberDecorate %{{(type_ConstantBuffer_)?}}C 1 Offset 4
// DEFAULT-DAG: OpMemberDecorate %{{(type_ConstantBuffer_)?}}C 3 Offset 48
// DEFAULT-DAG: OpMemberDecorate %S 1 Offset 4
// DEFAULT-DAG: OpMemberDecorate %S 3 Offset 24
// DEFAULT-DAG: OpMemberDecorate %S 4 Offset 64
// DEFAULT-DAG: ArrayStride 80

// GL-DAG: OpMemberDecorate %{{(type_ConstantBuffer_)?}}C 1 Offset 16
// GL-DAG: OpMemberDecorate %{{(type_ConstantBuffer_)?}}C 3 Offset 64
// GL-DAG: OpMemberDecorate %S 1 Offset 16
// GL-DAG: OpMemberDecorate %S 3 Offset 36

// DX-DAG: OpMemberDecorate %{{(type_ConstantBuffer_)?}}C 3 Offset 36
// DX-DAG: OpMemberDecorate %S 3 Offset 24
// DX-DAG: ArrayStride 68

// SCALAR-DAG: OpMemberDecorate %{{(type_ConstantBuffer_)?}}C 3 Offset 24
// SCALAR-DAG: ArrayStride 68

[numthreads(1, 1, 1)]
void main() { Structured[0].F = Constant.E; }
