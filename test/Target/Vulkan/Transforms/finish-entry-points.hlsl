// RUN: %clang_dxc -spirv -T hs_6_0 -E hull %s | FileCheck %s --check-prefix=HULL
// RUN: %clang_dxc -spirv -T ps_6_0 -E ordered %s | FileCheck %s --check-prefix=ORDERED
// RUN: not %clang_dxc -spirv -T lib_6_3 %s 2>&1 | FileCheck %s --check-prefix=LIBRARY
struct Point { float Weight : WEIGHT; };
struct Factors { float Edges[2] : SV_TessFactor; };

Factors perPatch(const OutputPatch<Point, 2> Points) {
  Factors Result = {Points[0].Weight, Points[1].Weight};
  return Result;
}

// HULL: OpExecutionMode %hull Isolines
// HULL: OpDecorate %gl_TessLevelOuter Patch
// HULL: OpAccessChain %_ptr_Output_float %out_var_WEIGHT
// HULL: OpControlBarrier
// HULL: OpIEqual %bool {{%[0-9]+}} %uint_0
// HULL: OpAccessChain %_ptr_Output_float %out_var_WEIGHT %uint_1
// HULL: OpAccessChain %_ptr_Output_float %gl_TessLevelOuter %uint_1
// HULL-NOT: OpFunction {{%}}
[domain("isoline")] [partitioning("integer")] [outputtopology("line")]
[outputcontrolpoints(2)] [patchconstantfunc("perPatch")]
Point hull(InputPatch<Point, 2> Points, uint Id : SV_OutputControlPointID) {
  return Points[Id];
}

RasterizerOrderedBuffer<float> Sums;

// ORDERED: OpExecutionMode %ordered PixelInterlockOrderedEXT
// ORDERED: OpBeginInvocationInterlockEXT
// ORDERED-NOT: OpReturn
// ORDERED: OpImageWrite
// ORDERED: OpEndInvocationInterlockEXT
// ORDERED-NEXT: OpReturn
void ordered(Point In) {
  if (In.Weight < 0)
    return;
  Sums[0] += In.Weight;
}

// LIBRARY: finish-entry-points.hlsl:[[#@LINE+1]]:{{.*}} error: a Vulkan module needs an entry point
export float twice(float X) { return 2 * X; }
