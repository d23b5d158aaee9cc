// RUN: %run-shader %s
// targets: spirv
// flags: -fspv-use-legacy-buffer-matrix-order
// bind t2 r32f 2x2: 1.0 2.0 3.0 4.0
#include "Inputs/put.hlsli"

vk::SampledTexture2D<float> Plane : register(t2);
ByteAddressBuffer Words : register(t3);

[numthreads(1, 1, 1)]
void main() {
  uint2 size;
  Plane.GetDimensions(size.x, size.y);
  put(Plane.SampleLevel(0.75, 0)); put(Plane.Gather(0.5)); put(Plane[uint2(1, 0)]); put(size);
  // out: 4.0  3.0 4.0 2.0 1.0  2.0  2 2
  put(Words.Load<int2x3>(0));
  // out: 0..5
  put(uint(vk::SubgroupScope));
  // out: 3
}
