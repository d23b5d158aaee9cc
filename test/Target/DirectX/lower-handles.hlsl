// RUN: %clang_dxc -T ps_6_0 %s -Fo %t -Fc - | FileCheck %s --check-prefix=RANGE
// RUN: %dxv %t
// RUN: %clang_dxc -T ps_6_6 -DHEAP %s -Fo %t -Fc - | FileCheck %s --check-prefix=BINDING
// RUN: %dxv %t
// RUN: %clang_dxc -T lib_6_3 %s -Fo %t -Fc - | FileCheck %s --check-prefix=SYMBOL
// RUN: %dxv %t
// RUN: %clang_dxc -T lib_6_8 -DHEAP %s -Fo %t && %dxv %t

Texture2D<float2> Textures[] : register(t3, space2);

[shader("pixel")]
float2 main(nointerpolation uint I : INDEX) : SV_Target {
  // RANGE: [[AT:%[0-9]+]] = add i32 {{.*}}, 3
  // RANGE: @dx.op.createHandle(i32 57, i8 0, i32 0, i32 [[AT]], i1 true)
  // BINDING: @dx.op.createHandleFromBinding(i32 217, %dx.types.ResBind { i32 3, i32 -1, i32 2, i8 0 }, {{.*}}, i1 true)
  // BINDING: @dx.op.annotateHandle({{.*}} { i32 2, i32 521 })
  // SYMBOL: getelementptr {{.*}} @"\01?Textures@@{{.*}}", {{.*}} !dx.nonuniform
  // SYMBOL: dx.op.createHandleForLib
  float2 Color = Textures[NonUniformResourceIndex(I)][uint2(1, 2)];
#ifdef HEAP
  // BINDING: @dx.op.createHandleFromHeap(i32 218, i32 5, i1 false, i1 false)
  // BINDING: @dx.op.annotateHandle({{.*}} { i32 4108, i32 8 })
  RWStructuredBuffer<float2> Log = ResourceDescriptorHeap[5];
  Log[I] = Color;
#endif
  return Color;
}
