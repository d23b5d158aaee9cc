// Resources that are chosen at run time, also out of local memory.
// RUN: %run-shader %s
// bind t2: 10 11 12 13
// bind t3: 20 21 22 23
// bind t4: 30 31 32 33
// out: 21 32 13 20 10 62 7 0
// expect u5: 0 8
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);
StructuredBuffer<int> A : register(t2);
StructuredBuffer<int> B : register(t3);
StructuredBuffer<int> C : register(t4);
RWStructuredBuffer<int> Other : register(u5);

struct View {
  StructuredBuffer<int> Data;
  int Offset;
  int get() { return Data[Offset]; }
};
static StructuredBuffer<int> Current;

View &pick(View &X, View &Y, bool First) { return First ? X : Y; }
void put(RWStructuredBuffer<int> To, int Index, int V) { To[Index] = V; }

[numthreads(1, 1, 1)]
void main() {
  StructuredBuffer<int> Chosen = A;
  if (In[1])
    Chosen = B;
  Out[0] = Chosen[1];

  StructuredBuffer<int> List[3] = {A, B, C};
  Out[1] = List[In[2]][2];

  View X = {A, 3}, Y = {B, 0};
  Out[2] = pick(X, Y, In[1]).get();
  Out[3] = pick(X, Y, In[0]).get();
  pick(X, Y, In[0]).Data = A;
  Out[4] = Y.get();

  int Sum = 0;
  Current = C;
  for (int I = 0; I < In[3]; ++I) {
    Sum += Current[I ? 1 : 0];
    Current = List[I];
  }
  Out[5] = Sum;

  for (int J = 0; J < In[2]; ++J) {
    RWStructuredBuffer<int> To = Out;
    if (J)
      To = Other;
    put(To, J ? 1 : 6, 7 + J);
  }
}
