// RUN: %run-shader %s
// RUN: %if dxc %{ %run-shader --compiler=dxc %s %}
// Every kind of buffer, with default and given contents.
// bind t3: 1.5 2.5 3.5 4.5
// bind t4 rg32u: 1 2 3 4
// bind u5 space1: 7*4
// bind u6 r32i:
// bind u7.counter: 3
// out: 5 9 4 6 4 64 2 0x7f
// expect u5 space1: 7 8 7 7
// expect u6: 0 1 -2 13
// expect u7: 0 1 2 40 4
// expect u7.counter: 4
struct Pair { float a, b; };
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);
cbuffer Constants : register(b2) { int4 rows[3]; };
StructuredBuffer<Pair> Pairs : register(t3);
Buffer<uint2> Typed : register(t4);
RWByteAddressBuffer Raw : register(u5, space1);
RWBuffer<int> Cells : register(u6);
AppendStructuredBuffer<int> List : register(u7);

[numthreads(1, 1, 1)]
void main() {
  Out[0] = In[5];
  Out[1] = rows[In[2]].y;
  Out[2] = (int)Pairs[1].b;
  Out[3] = Typed[0].y + Typed[1].y;
  Out[4] = Raw.Load2(8).y - 3;
  uint count, stride;
  In.GetDimensions(count, stride);
  Out[5] = count;
  Typed.GetDimensions(count);
  Out[6] = count;
  Out[7] = 127;
  Raw.Store(4, 8);
  Cells[2] = -2;
  InterlockedAdd(Cells[3], 10);
  List.Append(40);
}
