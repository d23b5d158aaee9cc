// RUN: %run-shader %s
// out: 1 2.0 3 4.0 1 2 9 5
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<uint> Out : register(u1);

struct Pair { int I; float F[1]; };
struct Bound { RWStructuredBuffer<int> Buffer; };
enum class Side { Left, Right };
static int Calls;
Pair make(int I) { ++Calls; return {I, I + 1}; }
groupshared Pair Shared;

[numthreads(1, 1, 1)]
void main() {
  Pair A = select(In[1], make(1), make(3));
  Out[0] = A.I;
  Out[1] = asuint(A.F[0]);
  Shared = (Pair)4;
  Shared.I = 3;
  A = select(In[0], A, Shared);
  Out[2] = A.I;
  Out[3] = asuint(A.F[0]);
  Out[4] = select(In[0], Side::Left, Side::Right) == Side::Right;
  Out[5] = Calls;
  Bound B = {In};
  Out[6] = select(In[1], B, B).Buffer[9];
  Out[7] = select<Pair>(true, {5, 0}, A).I;
}
