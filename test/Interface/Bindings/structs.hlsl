// The resources of a struct take consecutive bindings, element by element.
// RUN: %run-shader %s
// bind t2: 20
// bind t3: 30
// bind t4: 40
// bind t5: 50
// bind t6: 60
// bind t7: 70
// out: 20 30 50 60 50 70

struct Pair { StructuredBuffer<uint> First, Second; };
Pair Single : register(t2);
Pair Many[2] : register(t4);
RWStructuredBuffer<uint> In : register(u0);
RWStructuredBuffer<uint> Out : register(u1);

uint second(Pair P) { return P.Second[0]; }

[numthreads(1, 1, 1)]
void main() {
  Out[0] = Single.First[0];
  Out[1] = second(Single);
  Out[2] = Many[0].Second[0];
  Out[3] = Many[1].First[0];
  Out[4] = second(Many[In[0]]);
  Out[5] = second(Many[In[1]]);
}
