// RUN: %run-shader %s
// out: 120 5 14 9 3 7 2 6
#include "Inputs/log.hlsli"

constexpr int factorial(int N) { return N < 2 ? 1 : N * factorial(N - 1); }
struct Squares {
  int Values[4] = {0, 0, 0, 0};
  int Last = Values[0] + 3;
  constexpr Squares() {
    for (int I = 0; I != 4; ++I)
      set(I, I * I);
  }
  constexpr void set(int I, int V) { this->Values[I] = V; }
  constexpr int sum() const {
    int Sum = 0;
    for (int V : Values)
      Sum += V;
    return Sum;
  }
};
template <class T> struct Wrapped {
  T Value;
  constexpr Wrapped &operator+=(T By) { Value += By; return *this; }
  constexpr T get() const { return Value; }
};
constexpr int grown() { Wrapped<int> W = {3}; W += 4; return W.get(); }
template <int N> int pick() {
  if constexpr (factorial(N) > 100)
    return 5;
  else
    return pick<N + 1>();
}
template <class... T> auto add(T... Values) { return (Values + ...); }
static constexpr Squares Table;
static_assert(Table.sum() == 14 && grown() == 7);
static_assert([](int N) { return N + 1; }(1) == 2);

[numthreads(1, 1, 1)]
void main() {
  constexpr int Product = factorial(5);
  put(Product);
  put(pick<1>());
  put(Table.sum());
  put(Table.Values[In[3]]);
  put(Table.Last);
  put(grown());
  if (int N = In[2]; N > 1)
    put(N);
  put(add(1, In[2], 3));
}
