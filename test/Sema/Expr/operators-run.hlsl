// RUN: %run-shader %s
#include "../Inputs/put.hlsli"

typedef int Three[3];
Three reversed(int a[3]) {
  int first = a[0];
  a[0] = a[2];
  a[2] = first;
  return a;
}

template <typename T> T trace(matrix<T, 2, 2> m) { return m._m00 + m._22 + T(0).xx.y; }

[numthreads(1, 1, 1)]
void main() {
  int2x2 m = int2x2(In[1], int2(In[2], In[3]), In[4]);
  // out: 1 4 9 16  0 0 1 1  -1 -2 -3 -4  4 1
  put(m * m);
  put((int2x2)(m > 2));
  put(-m);
  put(m._m11_m00);

  // out: 2 3 4 5  2 9 8 5  7
  m++;
  put((int4)m);
  m._12_21 += int2(6, 4);
  put(m);
  put(trace(m));

  // Truncation keeps the top left corner.
  // out: 1 2 4 5
  int3x3 big = {In[1], 2, 3, 4, 5, 6, 7, 8, 9};
  put((int2x2)big);

  // out: 15 -15  3  2  4 8
  float2 f = float2(In[7] + 0.5, -In[7] - 0.5);
  put((int2)(f % 2 * 10));
  int i = In[7];
  i *= 0.5;
  put(i);
  put(In[1] << In[33]);
  put(In[1] << int2(2, 3));

  // out: 2 0  -1
  bool2 b = int2(In[5], In[0]);
  put(b + b);
  put((-In[1] & 0xffff0000) >> 16);

  // A parameter is a copy of its array.
  // out: 1 3 3
  int a[3] = {In[1], In[2], In[3]};
  int r[3];
  r = reversed(a);
  put(a[0]);
  put(r[0]);
  put((In[0] ? r : a)[2]);

  // out: 1 0 256
  double d = In[1] * 0.1L;
  double tenth = 0.1;
  put((int)(d == tenth));
  put((int)(d == 0.1f));
  uint64_t wide = 1 << 40;
  put((int)((wide * In[1]) >> 32));
}
