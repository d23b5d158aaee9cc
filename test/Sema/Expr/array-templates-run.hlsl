// An array is passed by value to a template too, and deduces as an array.
// RUN: %run-shader %s
#include "../Inputs/put.hlsli"

template <typename T, int N> T last(T a[N]) { a[0] = 0; return a[N - 1]; }
template <typename T> T second(T a[2], T extra) { return a[1] + extra; }
template <typename T> int spoil(T a) { a[0] = 0; return sizeof(a); }
template <typename T> void swap(inout T a, inout T b) { T t = a; a = b; b = t; }
template <typename R, uint N> R clear(out int a[N]) { a = (int[N])0; return N; }

groupshared int inGroup[2];
int throughParameter(int p[2]) { return last(p) + spoil(p) + p[0]; }

[numthreads(1, 1, 1)]
void main() {
  int a[2] = {In[1], In[2]};
  inGroup = (int[2])In[7];
  // out: 2 12 8 1 11
  put(last(a));
  put(second(a, 10));
  put(spoil(a));
  put(a[0]);
  put(throughParameter(a));

  // out: 7 2 2 0
  swap(a, inGroup);
  put(a[0]);
  put(last(inGroup));
  put(clear<int>(a));
  put(a[1]);
}
