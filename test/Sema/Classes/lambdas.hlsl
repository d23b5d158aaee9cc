// RUN: %run-shader %s
// bind u2: 5 6
#include "Inputs/log.hlsli"

template <class F> void times(int N, F Body) {
  for (int I = 0; I != N; ++I)
    Body(I);
}
auto adder(int N) { return [N](auto X) { return X + N; }; }
struct Counter {
  int N, Step;
  int run() {
    times(3, [&](int I) { N += Step * I; });
    auto Copy = [*this]() mutable { return ++N; };
    // Only the inner lambda copies the object.
    [&] { [*this] {}(); ++Step; }();
    --Step;
    return Copy() + [this] { return [this] { return this->N; }(); }();
  }
};
template <class T> struct Holder {
  T Value;
  T twice() const { return [=](auto By) { return Value * By; }(2); }
};
groupshared int Shared[2];
groupshared Counter SharedCounter;
RWStructuredBuffer<Counter> Counters : register(u2);

[numthreads(1, 1, 1)]
void main() {
  int Sum = 0, Table[3] = {1, 2, 3};
  times(In[3], [&](int I) { Sum += Table[I]; });
  put(Sum);
  auto Frozen = [Table, Twice = Sum * 2](int I) { return Table[I] + Twice; };
  Table[1] = 50;
  put(Frozen(In[1]));
  put(adder(3)(4));
  put(adder(1)(int2(4, 5)).y);
  // out: 6 14 7 6

  auto Next = [N = 0]() mutable { return ++N; };
  Next();
  auto Other = Next;
  Next();
  put(Next() * 10 + Other());
  [&] { Sum = 1; }();
  [Sum](int By) { put(Sum + By); }(2);
  // out: 32 3

  groupshared int &Place = Shared[In[1]];
  Place = 4;
  [&] { InterlockedAdd(Place, 2); }();
  auto Value = [Place] { return Place; };
  int *Pointer = In[1] ? &Sum : Table;
  [=] { *Pointer = 9; }();
  RWStructuredBuffer<int> Buffer = In;
  Place = 0;
  put(Value() + Sum + [=] { return Buffer[20]; }());
  // out: 35

  Counter Local = {1, 2};
  SharedCounter = Local;
  put(Local.run());
  put(SharedCounter.run());
  put(Counters[0].run());
  put(Holder<int>{21}.twice());
  // out: 15 15 47 42
  // expect u2: 23 6
}
