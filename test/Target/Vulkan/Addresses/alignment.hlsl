// RUN: %clang_dxc -spirv -T cs_6_0 %s | FileCheck %s

// CHECK: OpCapability PhysicalStorageBufferAddresses
// CHECK: OpExtension "SPV_KHR_physical_storage_buffer"
// CHECK: OpMemoryModel PhysicalStorageBuffer64 GLSL450
#if !__has_feature(hlsl_vk_buffer_pointer)
#error the feature is not announced
#endif

struct Data {
  float4 a;
  float2 b;
  float2 c;
  float d[4];
};
struct Constants {
  vk::BufferPointer<Data, 32> aligned;
  vk::BufferPointer<Data> plain;
  uint index;
};
[[vk::push_constant]] Constants constants;

[numthreads(1, 1, 1)]
void main() {
  hlsl_device Data &data = constants.aligned.Get();
  // CHECK: OpStore {{.*}} Aligned 32
  data.a = 1;
  // CHECK: OpStore {{.*}} Aligned 16
  data.b = 2;
  // CHECK: OpStore {{.*}} Aligned 8
  data.c = 3;
  // CHECK: OpStore {{.*}} Aligned 4
  data.d[constants.index] = 4;
  // CHECK: OpStore {{.*}} Aligned 4
  constants.plain.Get().a = 5;
}
