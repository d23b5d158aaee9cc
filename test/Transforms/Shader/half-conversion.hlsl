// Only a number that a half holds exactly is converted at compile time, since
// Direct3D rounds toward zero and never to infinity.
// RUN: %run-shader %s
// dxil out: 0x3c00 0x7bff 0x7bff 0x3999
// spirv out: 0x3c00
// dxil-spirv cannot run: lavapipe converts to the nearest half
RWStructuredBuffer<uint> Out : register(u1);
static const uint Large = f32tof16(70000.0);

[numthreads(1, 1, 1)]
void main() {
  Out[0] = f32tof16(1.0);
  Out[1] = f32tof16(3.402823466e38);
  Out[2] = Large;
  Out[3] = f32tof16(0.7);
}
