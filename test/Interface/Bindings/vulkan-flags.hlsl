// RUN: %clang_dxc -T cs_6_6 -spirv -fspv-flatten-resource-arrays \
// RUN:   -fvk-bind-resource-heap 0 0 -fvk-bind-counter-heap 5 2 %s | FileCheck %s
// RUN: %clang_dxc -T cs_6_6 -spirv -fvk-auto-shift-bindings -fvk-t-shift 10 0 %s \
// RUN:   | FileCheck %s --check-prefix=SHIFT

// The heap has binding 0, and each element one of its own.
// CHECK-DAG: OpDecorate %Inputs_1_ Binding 2
// CHECK-DAG: OpDecorate %Last Binding 3
// CHECK-DAG: OpDecorate %[[COUNTER:counter_var[A-Za-z_]*]] DescriptorSet 2
// CHECK-DAG: OpDecorate %[[COUNTER]] Binding 5
// SHIFT-DAG: OpDecorate %Inputs Binding 10
// SHIFT-DAG: OpDecorate %Last Binding 11
Buffer<float> Inputs[2];
Buffer<float> Last;

[numthreads(1, 1, 1)]
void main() {
  AppendStructuredBuffer<float> Out = ResourceDescriptorHeap[4];
  Out.Append(Inputs[1][0] + Last[0]);
}
