// RUN: %run-shader %s
// RUN: %if dxc %{ %run-shader --compiler=dxc %s %}
// dxil-spirv cannot run: it leaves the rounding to the driver, and lavapipe rounds to nearest.
// Direct3D's f32tof16 rounds toward zero, so only infinity gives infinity.
// targets: dxil
// in: 1.0009 -1.0009 1e9 inf
// out: 0x3c00 0xbc00 0x7bff 0x7c00
RWStructuredBuffer<float4> In : register(u0);
RWStructuredBuffer<uint4> Out : register(u1);

[numthreads(1, 1, 1)]
void main() { Out[0] = f32tof16(In[0]); }
