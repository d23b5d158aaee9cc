// With an explicit -HV 2021, a shader computes what DXC computes for its target.
// RUN: %run-shader %s -- -HV 2021
// RUN: %if dxc %{ %run-shader --compiler=dxc %s -- -HV 2021 %}
// RUN: %clang_dxc -T cs_6_2 %s 2>&1 | FileCheck %s
// dxil out: 21 21 22 21 3 3 3
// spirv out: 12 12 12 12 10 8 8 10 11
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);
groupshared int Shared[2];
static int N;

int next() { return ++N; }
int two(int A, int B) { return A * 10 + B; }
void put(inout int A[2], uint I) { A[I] = 10 + I; }

[numthreads(2, 1, 1)]
void main(uint ID : SV_GroupIndex) {
  N = In[0];
  Out[0] = two(next(), next());
  N = In[0];
  Out[1] = mad(next(), 10, next());
  N = In[1];
  Out[2] = two(N, next());
  int I = In[1];
  Out[3] = two(I++, I++);

  int A = 0, B = 0, C = 0, Eight = In[8];
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} warning: this loop may have more iterations than its [unroll] counts
  [unroll(3)] for (int J = 0; J < 10; J++) A += In[J + 1] > 0;
  // CHECK-DAG: :[[@LINE+1]]:{{.*}} warning: this loop may have more iterations than its [unroll] counts
  [unroll(3)] for (int K = 0; K < Eight; K++) B += In[K + 1] > 0;
  [unroll(3)] do ++C; while (C < Eight);
  Out[4] = A;
  Out[5] = B;
  Out[6] = C;

  Shared[ID] = 0;
  GroupMemoryBarrierWithGroupSync();
  put(Shared, ID);
  GroupMemoryBarrierWithGroupSync();
  Out[7 + ID] = Shared[ID];
}
