// RUN: %run-shader %s
// RUN: %run-shader %s -- -HV 202y
#include "Inputs/log.hlsli"

struct T {
  int Id;
  T(int Id) : Id(Id) { put(Id); }
  T(const T &Other) : Id(Other.Id + 100) { put(Id); }
  ~T() { put(-Id); }
  explicit operator bool() const { return Id < 23; }
};
struct Base { T A = 1; ~Base() { put(90); } };
struct Derived : Base { T B[2] = {2, 3}; };
template <class U> struct Box { U Value; ~Box() { put(91); } };

T named(int Id) { T Result(Id); return Result; }
int take(T Value) { return Value.Id; }
int early(int N) {
  T Outer(30);
  for (int I = 0;; ++I) {
    T Inner(31 + I);
    if (I == 0)
      continue;
    if (I == N)
      return 7;
  }
}
static T Global(99);

[numthreads(1, 1, 1)]
void main() {
  // out: 99
  { Derived D; }
  // out: 1 2 3 -3 -2 90 -1
  { T A = named(4); put(take(A)); }
  // out: 4 104 104 -104 -4
  { const T &Kept = T(5); T(6); put(0); }
  // out: 5 6 -6 0 -5
  for (int I = 0; I != 2; ++I)
    put(In[I] ? T(7).Id : T(8).Id + T(8).Id);
  // out: 8 8 16 -8 -8 7 7 -7
  put(In[0] && T(9).Id);
  // out: 0
  int Next = 21;
  while (T Each = Next++)
    put(0);
  // out: 21 0 -21 22 0 -22 23 -23
  put(early(In[1]));
  // out: 30 31 -31 32 -32 -30 7
  switch (In[1]) {
  case 1: { T A(40); break; }
  default: T B(41);
  }
  // out: 40 -40
  Box<T>{50};
  // out: 50 91 -50
  { T A[2] = {60, 61}; auto B = A; }
  // out: 60 61 160 161 -161 -160 -61 -60
  // out: -99
}
