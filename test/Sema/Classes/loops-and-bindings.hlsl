// RUN: %run-shader %s
// bind u2: 3 10 20 30 40
// bind b3: 1 _ _ _ 2 _ _ _ 3
#include "Inputs/log.hlsli"

struct List {
  int Size, Data[4];
  int *begin() { return Data; }
  auto end() { return Data + Size; }
};
struct Range {
  struct Cursor {
    int At;
    int operator*() const { return At; }
    void operator++() { ++At; }
    bool operator!=(Cursor Other) const { return At != Other.At; }
  };
  int Last;
};
Range::Cursor begin(Range) { return {0}; }
Range::Cursor end(Range R) { return {R.Last}; }
struct Pair { int A; uint B : 4; };
Pair split(int N) { return {N / 10, N % 10}; }
template <class C> int total(C &Items) {
  int Sum = 0;
  for (auto &Item : Items)
    Sum += Item;
  return Sum;
}
int last(int Items[3]) {
  int Last = 0;
  for (int Item : Items)
    Last = Item;
  return Last;
}
groupshared int Shared[3];
groupshared Pair SharedPair;
RWStructuredBuffer<List> Lists : register(u2);
cbuffer C : register(b3) { int Constants[3]; };

[numthreads(1, 1, 1)]
void main() {
  int A[3] = {1, 2, 3};
  [unroll] for (int &X : A)
    X *= 2;
  int I = 0;
  for (auto &X : Shared)
    X = A[I++];
  put(total(A));
  put(total(Shared));
  put(total(Constants));
  put(total(Lists[0]));
  put(last(Shared));
  for (int X : Range{In[2]})
    put(X);
  // out: 12 12 6 60 6 0 1

  auto [Tens, Ones] = split(In[34]);
  auto &[X, Y, Z] = A;
  auto [U, V, W] = Shared;
  auto [Left, Right] = int2(7, 8);
  auto &[First, Second] = SharedPair;
  Y = Tens;
  V = 0;
  First = Ones;
  put(A[1]);
  put(Shared[1] + W);
  put(SharedPair.A);
  put(Right);
  Pair Pairs[2] = {{1, 2}, {3, 4}};
  for (const auto &[Key, Value] : Pairs)
    put(Key * Value);
  // out: 3 10 4 8 2 12
}
