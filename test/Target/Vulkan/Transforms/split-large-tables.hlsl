// RUN: %python -c "print(*(i * 3 for i in range(70000)), sep=',')" > %t.inc
// RUN: %clang_dxc -spirv -T cs_6_0 '-DTABLE="%t.inc"' %s | FileCheck %s
RWStructuredBuffer<uint> Data;
static const uint Table[] = {
#include TABLE
};

// CHECK: OpConstantComposite %_arr_uint_uint_4096 %uint_0 %uint_3 %uint_6
// CHECK: OpConstantComposite %_arr_uint_uint_4096 %uint_12288 %uint_12291
// CHECK: %uint_209997 %uint_0 %uint_0
// CHECK: OpConstantComposite %_arr__arr_uint_uint_4096_uint_18
// CHECK-DAG: [[INDEX:%[0-9]+]] = OpBitwiseAnd %uint {{%[0-9]+}} %uint_4095
// CHECK-DAG: [[PAGE:%[0-9]+]] = OpShiftRightLogical %uint {{%[0-9]+}} %uint_12
// CHECK: OpAccessChain %_ptr_Private_uint {{%[^ ]+}} [[PAGE]] [[INDEX]]
[numthreads(1, 1, 1)]
void main() { Data[0] = Table[Data[1]]; }
