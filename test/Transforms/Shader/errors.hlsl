// RUN: not %clang_dxc -T cs_6_0 -E unset %s 2>&1 | FileCheck %s --check-prefix=UNSET
// RUN: not %clang_dxc -T cs_6_0 -E pastEnd %s 2>&1 | FileCheck %s --check-prefix=PAST
// RUN: not %clang_dxc -T cs_6_0 -E localAtomic %s 2>&1 | FileCheck %s --check-prefix=ATOMIC
// RUN: not %clang_dxc -T cs_6_0 -E longLoop %s 2>&1 | FileCheck %s --check-prefix=LONG
// RUN: not %clang_dxc -T cs_6_0 -E longCount %s 2>&1 | FileCheck %s --check-prefix=COUNT
// RUN: %clang_dxc -T cs_6_0 -E openLoop %s 2>&1 | FileCheck %s --check-prefix=OPEN
// RUN: not %clang_dxc -T cs_6_0 -E doubling %s 2>&1 | FileCheck %s --check-prefix=DOUBLING
RWStructuredBuffer<int> Out;
Buffer<int> Pair[2];

[numthreads(1, 1, 1)] void unset() {
  Buffer<int> Nothing;
  // UNSET: errors.hlsl:[[@LINE+1]]:{{.*}} error: this resource is used but was never assigned
  Out[0] = Nothing[0];
}

[numthreads(1, 1, 1)] void pastEnd() {
  int Index = 2;
  // PAST: errors.hlsl:[[@LINE+1]]:{{.*}} error: index is past the end of 'Pair'
  Out[0] = Pair[Index][0];
}

struct Counter {
  int Count;
  // ATOMIC: errors.hlsl:[[@LINE+1]]:{{.*}} error: an atomic operation needs groupshared memory
  void bump() { InterlockedAdd(Count, 1); }
};
[numthreads(1, 1, 1)] void localAtomic() {
  Counter C = {0};
  C.bump();
  Out[0] = C.Count;
}

[numthreads(1, 1, 1)] void longLoop() {
  // LONG: errors.hlsl:[[@LINE+1]]:{{.*}} error: cannot unroll a loop of more than 65536 iterations
  [unroll] for (int I = 0; I < 2000000000; ++I) Out[I] = I;
}

[numthreads(1, 1, 1)] void longCount() {
  // COUNT: errors.hlsl:[[@LINE+1]]:{{.*}} error: cannot unroll a loop of more than 65536 iterations
  [unroll(2000000000)] for (int I = 0; I < 2000000000; ++I) {}
}

[numthreads(1, 1, 1)] void openLoop() {
  // OPEN: errors.hlsl:[[@LINE+1]]:{{.*}} warning: loop is not unrolled
  [unroll] for (int I = 0; I < Out[0]; ++I) Out[I] = I;
}

// DOUBLING: errors.hlsl:[[@LINE+1]]:{{.*}} error: inlining this call makes the shader larger than
template <int N> void twice() { twice<N - 1>(); twice<N - 1>(); }
template <> void twice<0>() { Out[0] += 1; }
[numthreads(1, 1, 1)] void doubling() { twice<40>(); }
