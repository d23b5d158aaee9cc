// RUN: %run-shader %s
// targets: dxil
// profile: cs_6_6
// bind t2 r32f 2x1: 1.0 2.0
// bind s3 nearest:
// bind u4: 7
#include "Inputs/put.hlsli"

float fetch(Texture2D<float> texture) {
  SamplerState nearest = SamplerDescriptorHeap[3];
  return texture.SampleLevel(nearest, 0.75, 0);
}

[numthreads(1, 1, 1)]
void main() {
  put(fetch(ResourceDescriptorHeap[NonUniformResourceIndex(In[2])]));
  put(((Texture2D<float>)ResourceDescriptorHeap[2])[uint2(0, 0)]);
  // out: 2.0 1.0
  RWByteAddressBuffer bytes;
  bytes = ResourceDescriptorHeap[In[4]];
  bytes.InterlockedAdd(0, 1);
  // expect u4: 8
}
