// Streams of one type are told apart, also through a function.
// RUN: %clang_dxc -T gs_6_0 %s | FileCheck %s
// RUN: %clang_dxc -T gs_6_0 -Od %s -Fo %t && %dxv %t

struct V { float4 P : SV_Position; };
void send(inout PointStream<V> Stream, V Vertex) { Stream.Append(Vertex); }

// CHECK: @dx.op.storeOutput.f32(i32 5, i32 1,
// CHECK: @dx.op.emitStream(i32 97, i8 1)
// CHECK: @dx.op.storeOutput.f32(i32 5, i32 0,
// CHECK: @dx.op.emitStream(i32 97, i8 0)
// CHECK: @dx.op.cutStream(i32 98, i8 1)
[maxvertexcount(2)]
void main(point V In[1], inout PointStream<V> First, inout PointStream<V> Second) {
  send(Second, In[0]);
  send(First, In[0]);
  Second.RestartStrip();
}
