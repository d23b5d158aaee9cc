// RUN: %clang_dxc -T hs_6_0 -E hull %s -Fo %t -Fc - | FileCheck %s --check-prefixes=CHECK,HULL
// RUN: %dxv %t
// RUN: %clang_dxc -T ds_6_0 -E domain %s -Fo %t -Fc - | FileCheck %s --check-prefixes=CHECK,DOMAIN
// RUN: %dxv %t
// RUN: %clang_dxc -T gs_6_0 -E geometry %s -Fo %t -Fc - | FileCheck %s --check-prefix=GEOMETRY
// RUN: %dxv %t
// RUN: %clang_dxc -T lib_6_3 %s -Fo %t && %dxv %t

struct Point { float4 P : SV_Position; };
struct Factors { float Edges[2] : SV_TessFactor; float Extra : EXTRA; };
// CHECK: Patch constant signature:
// CHECK: SV_TessFactor 0 ___w 0 Float32 FinalLineDensityTessfactor
// CHECK: SV_TessFactor 1 ___w 1 Float32 FinalLineDetailTessfactor

// HULL-DAG: @dx.op.loadOutputControlPoint.f32(i32 103, i32 0, i32 0, i8 1, i32 2)
// HULL-DAG: @dx.op.storePatchConstant.f32(i32 106, i32 0, i32 1, i8 0, float 4.000000e+00)
Factors measure(OutputPatch<Point, 3> Points) {
  Factors F = {Points[2].P.y, 4, 5};
  return F;
}

// HULL-DAG: @dx.op.outputControlPointID.i32(i32 107)
// HULL-DAG: , i32 2, i32 3, i32 1, i32 1, i32 2, float 6.400000e+01}
[shader("hull")] [domain("isoline")] [partitioning("integer")]
[outputtopology("line")] [outputcontrolpoints(3)] [patchconstantfunc("measure")]
Point hull(InputPatch<Point, 2> Points, uint I : SV_OutputControlPointID) {
  return Points[I / 2];
}

// DOMAIN-DAG: @dx.op.domainLocation.f32(i32 105, i8 1)
// DOMAIN-DAG: @dx.op.loadPatchConstant.f32(i32 104, i32 1, i32 0, i8 0)
[shader("domain")] [domain("isoline")]
float4 domain(OutputPatch<Point, 3> Points, Factors F,
              float2 At : SV_DomainLocation) : SV_Position {
  return Points[1].P * At.y + F.Extra;
}

// GEOMETRY: @dx.op.primitiveID.i32(i32 108)
// GEOMETRY: @dx.op.emitStream(i32 97, i8 0)
// GEOMETRY: @dx.op.cutStream(i32 98, i8 0)
// GEOMETRY: !{i32 6, i32 3, i32 1, i32 5, i32 1}
[shader("geometry")] [maxvertexcount(3)]
void geometry(lineadj Point Points[4], uint I : SV_PrimitiveID,
              inout TriangleStream<Point> Strip) {
  Strip.Append(Points[I % 4]);
  Strip.RestartStrip();
}
