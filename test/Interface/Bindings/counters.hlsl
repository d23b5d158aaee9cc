// On Vulkan, a buffer has a binding for its counter if it uses that, or if it
// is copied anywhere. Later bindings show which.
// DEFINE: %{check} = %clang_dxc -spirv -T cs_6_6 %s
// RUN: %{check} -E heap | FileCheck %s --check-prefix=HEAP
// RUN: %{check} -E parameter | FileCheck %s --check-prefix=SECOND
// RUN: %{check} -E passed | FileCheck %s --check-prefix=THIRD
// RUN: %{check} -E callerFirst | FileCheck %s --check-prefix=SECOND
// RUN: %{check} -E reference | FileCheck %s --check-prefix=SECOND
RWStructuredBuffer<uint> A, B;

// HEAP-DAG: OpDecorate %ResourceDescriptorHeap Binding 2
// HEAP-DAG: OpDecorate %counter_var_ResourceDescriptorHeap Binding 3
[numthreads(1, 1, 1)] void heap() {
  RWStructuredBuffer<uint> FromHeap = ResourceDescriptorHeap[1];
  A[0] = FromHeap[FromHeap.IncrementCounter()];
}

// SECOND: OpDecorate %counter_var_B Binding 2
void append(RWStructuredBuffer<uint> To) { To[To.IncrementCounter()] = 1; }
[numthreads(1, 1, 1)] void parameter() { A[0] = 1; append(B); }

// THIRD: OpDecorate %counter_var_B Binding 3
void put(RWStructuredBuffer<uint> To) { To[0] = 1; }
[numthreads(1, 1, 1)] void passed() { put(A); B[B.IncrementCounter()] = 2; }

void countA() { A.IncrementCounter(); }
[numthreads(1, 1, 1)] void callerFirst() { countA(); B.IncrementCounter(); }

[numthreads(1, 1, 1)] void reference() {
  const RWStructuredBuffer<uint> &Alias = B;
  A[0] = Alias.IncrementCounter();
}
