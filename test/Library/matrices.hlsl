// RUN: %run-shader %s
#include "Inputs/put.hlsli"

template <typename T> void products() {
  matrix<T, 2, 3> m = hide(matrix<T, 2, 3>(1, 2, 3, 4, 5, 6));
  vector<T, 3> v = hide(vector<T, 3>(1, 0, -1));
  T s = hide(2);
  put(int(mul(s, s))); put(int3(mul(s, v))); put(int3(mul(v, s))); put(int(mul(v, v)));
  put(int3(mul(s, m)[1])); put(int3(mul(m, s)[0]));
  put(int2(mul(m, v))); put(int3(mul(v.xz, m))); put(int2x2(mul(m, transpose(m))));
}

[numthreads(1, 1, 1)]
void main() {
  products<float>();
  // out: 4  2 0 -2  2 0 -2  2   8 10 12  2 4 6   -2 -2  -3 -3 -3  14 32 32 77
  products<int>();
  // out: 4  2 0 -2  2 0 -2  2   8 10 12  2 4 6   -2 -2  -3 -3 -3  14 32 32 77
  products<double>();
  // out: 4  2 0 -2  2 0 -2  2   8 10 12  2 4 6   -2 -2  -3 -3 -3  14 32 32 77

  float1x2 row = hide(float1x2(2, 3));
  put(mul(row, transpose(row))); put(mul(transpose(row), row));
  // out: 13.0  4.0 6.0 6.0 9.0
  put(transpose(hide(int2x2(1, 0, 1, 0)) > 0));
  // out: 1 1 0 0

  float4x4 m = hide(float4x4(2, 0, 1, 3, 1, 3, 0, 1, 0, 1, 4, 2, 1, 0, 2, 5));
  put(determinant(m)); put(determinant((float3x3)m)); put(determinant((float2x2)m));
  put(determinant((float1x1)m));
  // out: 68.0 25.0 6.0 2.0
  put(max((float2x2)m, 1)); put(sqrt(row * row));
  // out: 2.0 1.0 1.0 3.0  2.0 3.0
}
