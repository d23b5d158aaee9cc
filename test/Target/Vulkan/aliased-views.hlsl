// A 64-bit atomic sees a byte-address buffer through a second variable.
// RUN: %clang_dxc -spirv -T cs_6_6 -fspv-target-env=vulkan1.2 %s | FileCheck %s

// CHECK-DAG: OpDecorate %Bytes Aliased
// CHECK-DAG: OpDecorate %Bytes_0 Aliased
RWByteAddressBuffer Bytes : register(u0);
RWStructuredBuffer<uint> Out : register(u1);

[numthreads(1, 1, 1)] void main() {
  Bytes.Store(0, 5);
  Bytes.InterlockedAdd64(0, 1ull);
  Out[0] = Bytes.Load(0);
}
