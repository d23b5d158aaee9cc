// RUN: %clang_dxc -spirv -T gs_6_0 %s | FileCheck %s
// CHECK: OpCapability GeometryStreams
// CHECK: OpExecutionMode %main InputLinesAdjacency
// CHECK: OpDecorate %out_var_EXTRA Stream 1
// CHECK: OpEmitStreamVertex %uint_0
// CHECK: OpEmitStreamVertex %uint_1
// CHECK: OpEndStreamPrimitive %uint_1
struct Vertex { float4 Position : SV_Position; };
struct Record { float Extra : EXTRA; };

[maxvertexcount(2)]
void main(lineadj Vertex In[4], inout PointStream<Vertex> Drawn,
          inout PointStream<Record> Saved) {
  Drawn.Append(In[1]);
  Record R = {In[3].Position.w};
  Saved.Append(R);
  Saved.RestartStrip();
}
