// RUN: %run-shader %s
// RUN: not %clang_dxc -T cs_6_2 -HV 2021 -DOLD %s 2>&1 | FileCheck %s
// CHECK: error: no member named 'move' in namespace 'hlsl'
// out: 3 0 1 2 2 4 0 5 0 9 6 103 7
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

#ifdef OLD
int old(int X) { return hlsl::move(X); }
#else
struct Owner {
  int V;
  Owner(int X) : V(X) {}
  Owner(const Owner &O) : V(O.V + 50) {}
  Owner(Owner &&O) : V(O.V) { O.V = 0; }
};
struct Plain { int V; };
groupshared Plain Shared;
RWStructuredBuffer<Plain> Device : register(u2);

int kind(int &) { return 1; }
int kind(int &&) { return 2; }
template <class T> int pass(T &&X) { return kind(hlsl::forward<T>(X)); }
template <class T> int take(T &&P) {
  int V = P.V;
  P.V = 0;
  return V;
}
template <class T> int relay(T &&P) { return take(hlsl::forward<T>(P)); }
template <class T> void set(T &&X) { hlsl::forward<T>(X) = 9; }

int move(int X) { return X + 100; }
namespace lib {
using hlsl::move;
int same(int X) { return move(X); }
} // namespace lib

constexpr int twice(int X) { return hlsl::move(X) + hlsl::forward<int>(3); }
static_assert(twice(3) == 6, "");

[numthreads(1, 1, 1)]
void main() {
  Owner A = Owner(In[3]);
  Owner B = hlsl::move(A);
  Out[0] = B.V;
  Out[1] = A.V;
  int L = 0;
  Out[2] = pass(L);
  Out[3] = pass(1);
  Out[4] = pass(hlsl::move(L));
  Shared.V = In[4];
  Out[5] = relay(hlsl::move(Shared));
  Out[6] = Shared.V;
  Out[7] = relay(Device[5]);
  Out[8] = Device[5].V;
  set(Out[9]);
  Plain Copy = hlsl::move(Device[6]);
  Out[10] = Copy.V;
  Out[11] = move(3);
  Out[12] = lib::same(7);
}
#endif
