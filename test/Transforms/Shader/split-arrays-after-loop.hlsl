// A result that is assigned to an operand takes its place, and is not copied.
// RUN: %run-shader %s
// RUN: %clang_dxc -T cs_6_0 -emit-llvm %s | FileCheck %s
// out: 59
// CHECK-COUNT-2: store i32
// CHECK-NOT: store i32
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

struct Row { int Cells[60]; };

Row addNeighbours(Row Old) {
  Row New;
  [loop] for (int I = 0; I != 60; ++I)
    New.Cells[I] = Old.Cells[I] + Old.Cells[(I + 1) % 60];
  return New;
}

[numthreads(1, 1, 1)]
void main() {
  Row State;
  [loop] for (int I = 0; I != 60; ++I)
    State.Cells[I] = In[I];
  State = addNeighbours(State);
  Out[0] = State.Cells[In[29]];
}
