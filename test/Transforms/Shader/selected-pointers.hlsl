// RUN: %run-shader %s
// out: 1 12 3 4 1 0 2 15 9 6
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

struct Inner { int A; int2 V; };
struct Outer { int Pad; Inner List[2]; };
static Inner Global = {5, int2(6, 7)};
groupshared int SharedA, SharedB[2];

int *pass(int *To) { return To; }

[numthreads(1, 1, 1)]
void main() {
  // Many candidates.
  int W = 1, X = 2, Y = 3, Z = 4;
  int *P = &W;
  if (In[1] == 1) P = &X;
  if (In[1] == 2) P = &Y;
  if (In[1] == 3) P = pass(&Z);
  *P += 10;
  Out[0] = W; Out[1] = X; Out[2] = Y; Out[3] = Z;
  Out[4] = P == &X;
  Out[5] = P == &Y || P == nullptr;

  int List[4] = {0, 0, 0, 0};
  Out[6] = (&List[In[1]] + 2) - &List[1];

  // Candidates at different depths.
  Outer Local = (Outer)1;
  Inner &R = In[0] ? Global : Local.List[In[1]];
  R.V[In[1]] = 9;
  Out[7] = Local.List[1].V.y + Global.V.x;
  Out[8] = R.V.y;

  SharedA = 1;
  SharedB[1] = 2;
  groupshared int &S = In[1] ? SharedB[In[1]] : SharedA;
  InterlockedAdd(S, 3);
  Out[9] = SharedA + SharedB[1];
}
