// A handle from a heap takes the qualifiers of whatever it passes through.
// RUN: %validate-shader %s
// RUN: %clang_dxc -T cs_6_6 %s | FileCheck %s
// RUN: %clang_dxc -T cs_6_6 -spirv %s | FileCheck %s --check-prefix=SPIRV
// profile: cs_6_6

// SPIRV: OpDecorate %ResourceDescriptorHeap Coherent
// SPIRV-DAG: OpTypeImage %float 2D 2 0 0 2 Rgba16f
// SPIRV-DAG: OpTypeImage %float 2D 2 0 0 2 Rgba8

struct Holder { globallycoherent RWByteAddressBuffer Buffer; };
typedef globallycoherent RWByteAddressBuffer Coherent;

globallycoherent RWByteAddressBuffer get(uint I) { return ResourceDescriptorHeap[I]; }
RWByteAddressBuffer getPlain(uint I) { return ResourceDescriptorHeap[I]; }
void put(globallycoherent RWByteAddressBuffer B) { B.Store(0, 3); }
void putTexel(globallycoherent RWTexture2D<float4> T) { T[uint2(0, 0)] = 1; }

[numthreads(1, 1, 1)]
void main(uint ID : SV_GroupIndex) {
  // CHECK-COUNT-9: @dx.op.annotateHandle({{.*}} { i32 20491, i32 0 })
  globallycoherent RWByteAddressBuffer Assigned;
  Assigned = ResourceDescriptorHeap[1];
  Assigned.Store(0, 1);
  get(2).Store(0, 2);
  put(ResourceDescriptorHeap[3]);
  Holder H;
  H.Buffer = ResourceDescriptorHeap[4];
  H.Buffer.Store(0, 4);
  Coherent Named = ResourceDescriptorHeap[5];
  Named.Store(0, 5);
  globallycoherent RWByteAddressBuffer Gained = getPlain(6);
  Gained.Store(0, 6);
  globallycoherent RWByteAddressBuffer Array[2] = {getPlain(7), getPlain(8)};
  Array[1].Store(0, 7);
  (ID ? Named : Gained).Store(4, 8);
  Holder Listed = {getPlain(9)};
  Listed.Buffer.Store(0, 9);

  // CHECK: @dx.op.annotateHandle({{.*}} { i32 4107, i32 0 })
  getPlain(10).Store(0, 10);

  // CHECK: @dx.op.annotateHandle({{.*}} { i32 4098, i32 1038 })
  // CHECK: @dx.op.annotateHandle({{.*}} { i32 4098, i32 1037 })
  // CHECK: @dx.op.annotateHandle({{.*}} { i32 20482, i32 1038 })
  RWTexture2D<unorm float4> Unsigned = ResourceDescriptorHeap[11];
  RWTexture2D<snorm float4> Signed = ResourceDescriptorHeap[12];
  Signed[uint2(0, 0)] = Unsigned[uint2(0, 0)];
  putTexel(Unsigned);

#ifdef __spirv__
  [[vk::image_format("rgba16f")]] RWTexture2D<float4> Wide = ResourceDescriptorHeap[0];
  [[vk::image_format("rgba8")]] RWTexture2D<float4> Narrow = ResourceDescriptorHeap[1];
  Narrow[uint2(0, 0)] = Wide[uint2(0, 0)];
#endif
}
