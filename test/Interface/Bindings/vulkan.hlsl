// RUN: %clang_dxc -T cs_6_0 -spirv %s | FileCheck %s
// RUN: %clang_dxc -T cs_6_0 -spirv -fvk-u-shift 10 0 -fvk-t-shift 20 all -fvk-bind-globals 7 5 %s \
// RUN:   | FileCheck %s --check-prefix=SHIFT
// RUN: not %clang_dxc -T cs_6_0 -spirv -fvk-bind-register u1 0 4 4 %s 2>&1 | FileCheck %s --check-prefix=MAP
// MAP: error: -fvk-bind-register gives no binding to 'Unused'

// An unused resource keeps its binding, 0.
Buffer<float> Unused;
// CHECK-DAG: OpDecorate %Registered Binding 1
// SHIFT-DAG: OpDecorate %Registered Binding 11
// The counter of a plain buffer comes last, and only if it is used.
// CHECK-DAG: OpDecorate %counter_var_Registered Binding 6
RWStructuredBuffer<float> Registered : register(u1);
// CHECK-DAG: OpDecorate %Appended Binding 3
// CHECK-DAG: OpDecorate %counter_var_Appended Binding 4
AppendStructuredBuffer<float> Appended;
// CHECK-DAG: OpDecorate %Attributed Binding 2
// SHIFT-DAG: OpDecorate %Attributed Binding 2
[[vk::binding(2)]] Buffer<float> Attributed : register(t9);
// CHECK-DAG: OpDecorate %InSet DescriptorSet 3
// SHIFT-DAG: OpDecorate %InSet Binding 24
Buffer<float> InSet : register(t4, space3);
// CHECK-DAG: OpDecorate %_Globals Binding 5
// SHIFT-DAG: OpDecorate %_Globals DescriptorSet 5
// SHIFT-DAG: OpDecorate %_Globals Binding 7
float Global;

struct Constants { float X; };
[[vk::push_constant]] Constants Pushed;
// CHECK-DAG: OpDecorate %Special SpecId 9
[[vk::constant_id(9)]] const float Special = 2;
static const float Derived = Special * 2;

[numthreads(1, 1, 1)]
void main() {
  Registered[Registered.IncrementCounter()] = Attributed[0] + InSet[0];
  Appended.Append(Global + Pushed.X + Derived);
}
