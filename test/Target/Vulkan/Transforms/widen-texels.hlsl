// RUN: %clang_dxc -spirv -T cs_6_7 -enable-16bit-types %s | FileCheck %s
Texture2DArray<int16_t2> Source;
RWTexture2D<half> Target;

// CHECK: OpTypeImage %int 2D 2 1 0 1 Unknown
// CHECK: [[COORD:%[0-9]+]] = OpIAdd %v3uint
// CHECK: [[TEXEL:%[0-9]+]] = OpImageFetch %v4int {{%[0-9]+}} [[COORD]] Lod %uint_0{{$}}
// CHECK: Op{{[SU]}}Convert %{{.*}}short
// CHECK: [[WIDE:%[0-9]+]] = OpFConvert %float
// CHECK: OpImageWrite {{%[0-9]+ %[0-9]+}} [[WIDE]]
[numthreads(1, 1, 1)]
void main(int3 Id : SV_DispatchThreadID, int2 Offset : SV_GroupID) {
  Target[Id.xy] = Source.Load(int4(Id, 0), Offset).y;
}
