// DEFINE: %{compile} = %clang_dxc %s -Fo %t
// DEFINE: %{check} = FileCheck %s --check-prefix=ERROR

// RUN: not %{compile} -T vs_6_6 "-DUSE=shade(true)" 2>&1 | %{check} -DWHY="'Sample' is available only in pixel, compute, mesh and amplification shaders"
// RUN: not %{compile} -T vs_6_0 "-DUSE=shade(true)" -spirv -Od 2>&1 | %{check} -DWHY="'Sample' is available only in pixel"
// RUN: not %{compile} -T vs_6_0 "-DUSE=(clip(x), x)" 2>&1 | %{check} -DWHY="'clip' is available only in pixel shaders"
// RUN: not %{compile} -T vs_6_0 "-DUSE=(AllMemoryBarrier(), x)" 2>&1 | %{check} -DWHY="'AllMemoryBarrier' is available only in compute, mesh and amplification shaders"
// RUN: not %{compile} -T vs_6_4 "-DUSE=WaveMatch(x)" 2>&1 | %{check} -DWHY="'WaveMatch' needs shader model 6.5"
// RUN: not %{compile} -T vs_6_5 "-DUSE=((Buffer<float4>)ResourceDescriptorHeap[0])[0]" 2>&1 | %{check} -DWHY="a descriptor heap needs shader model 6.6"
// RUN: not %{compile} -T vs_6_6 '-DUSE=(printf("x"), x)' 2>&1 | %{check} -DWHY="'printf' is not supported on DirectX"
// RUN: not %{compile} -T vs_6_6 "-DUSE=unpack_s8s16(1)" 2>&1 | %{check} -DWHY="'unpack_s8s16' needs -enable-16bit-types"
// RUN: not %{compile} -T vs_6_8 "-DUSE=(Barrier(x.x, 4), x)" 2>&1 | %{check} -DWHY="'Barrier' needs constant flags"
// ERROR: availability.hlsl:{{[0-9]+}}:{{[0-9]+}}: error: [[WHY]]

// Code that is never called, never reached or never used is not held against it.
// RUN: %{compile} -T vs_6_0 "-DUSE=x"
// RUN: %{compile} -T vs_6_0 "-DUSE=shade(false)"
// RUN: %{compile} -T vs_6_0 "-DUSE=shade(false)" -spirv -Od
// RUN: %{compile} -T vs_6_0 "-DUSE=(shade(true), x)"

Texture2D Texture;
SamplerState Sampler;

float4 shade(bool automatic) {
  if (automatic)
    return Texture.Sample(Sampler, 0.5);
  return Texture.SampleLevel(Sampler, 0.5, 0);
}

uint4 neverCalled(int x) { return WaveMatch(x); }

float4 main(float4 x : X) : SV_Position { return USE; }
