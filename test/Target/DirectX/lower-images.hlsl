// RUN: %clang_dxc -T ps_6_8 %s -Fo %t -Fc - | FileCheck %s
// RUN: %dxv %t

Texture1DArray<float> Strips;
TextureCube<float> Cube;
Texture2D<float> Flat;
RWTexture2D<float2> Target;
RWBuffer<double> Wide;
SamplerState Plain;
SamplerComparisonState Compare;

float main(float3 P : P) : SV_Target {
  // CHECK: @dx.op.sampleBias.f32({{.*}}, float undef, float undef, i32 -3, i32 undef, i32 undef, float -1.600000e+01, float undef)
  float Sum = Strips.SampleBias(Plain, P.xy, -20, -3);
  // CHECK: @dx.op.sampleCmpLevelZero.f32({{.*}}, float undef, i32 undef, i32 undef, i32 undef, float 5.000000e-01)
  Sum += Cube.SampleCmpLevelZero(Compare, P, 0.5);
  // CHECK: [[LOAD:%[0-9]+]] = call {{.*}} @dx.op.textureLoad.f32({{.*}}, i32 3, i32 1, i32 2, i32 undef,
  // CHECK: [[STATUS:%[0-9]+]] = extractvalue {{.*}} [[LOAD]], 4
  // CHECK: @dx.op.checkAccessFullyMapped.i32(i32 71, i32 [[STATUS]])
  uint Status;
  Sum += Flat.Load(int3(1, 2, 3), 0, Status);
  // CHECK: @dx.op.textureStore.f32({{.*}}, i32 undef, float 1.000000e+00, float 2.000000e+00, float 1.000000e+00, float 1.000000e+00, i8 15)
  Target[uint2(Status, 0)] = float2(1, 2);
  // CHECK: @dx.op.bufferLoad.i32
  // CHECK: @dx.op.makeDouble.f64
  return Sum + (float)Wide[0];
}
