// A value plus a multiple of itself is one product, unless it is precise.
// RUN: %run-shader %s
// RUN: %clang_dxc -T cs_6_2 %s | FileCheck %s
// out: 24 12
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

[numthreads(1, 1, 1)]
void main() {
  // CHECK: fmul fast float %{{.*}}, 1.200000e+01
  float x = In[2];
  x += x * 3;
  Out[0] = x * 2 + x;
  // CHECK: fmul float %{{.*}}, 3.000000e+00
  // CHECK-NEXT: fadd float
  float y = In[3];
  precise float exact = y + y * 3;
  Out[1] = exact;
}
