// RUN: %run-shader %s
// out: 2 3 5 6 7 9 0

struct S {
  static const float3 Vector = float3(1, 2, 3);
  static const float Scalar = 3;
  static const int Table[2] = {4, 5};
  static int Repeated;
  static const int Plain;
};
static int S::Repeated = 6;
const int S::Plain = 7;

template <typename T> struct Generic {
  static const T Half = 4.5;
};
static const int Unset;

RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

[numthreads(1, 1, 1)]
void main() {
  Out[0] = S::Vector.y;
  Out[1] = S::Scalar;
  Out[2] = S::Table[In[1]];
  Out[3] = S::Repeated;
  Out[4] = S::Plain;
  Out[5] = Generic<float>::Half * 2;
  Out[6] = Unset;
}
