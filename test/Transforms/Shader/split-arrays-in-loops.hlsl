// An array stays one where a read may follow the write that comes after it.
// RUN: %run-shader %s
// out: 95 45
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

// The next turn reads what this one wrote.
int carried(int Turns) {
  int List[6] = {0, 1, 2, 3, 4, 5}, Sum = 0;
  for (int I = 0; I < Turns; ++I) {
    Sum += List[Turns];
    int Next[6] = {Sum, Sum, Sum, Sum, Sum + 9, Sum};
    List = Next;
  }
  return Sum;
}

// The way out lies between a read and a write that the next turn sees.
int leftEarly(int Turns) {
  int List[6] = {1, 1, 1, 1, 1, 1}, Sum = 0;
  for (int I = 0; I < Turns; ++I) {
    Sum += List[Turns];
    if (Sum > 100) {
      List = (int[6])Sum;
      return List[I];
    }
    List[5] = 11;
  }
  return Sum;
}

[numthreads(1, 1, 1)]
void main() {
  Out[0] = carried(In[4]);
  Out[1] = leftEarly(In[5]);
}
