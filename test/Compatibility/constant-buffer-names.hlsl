// A buffer may be `shared`, and its members need no namespace.
// RUN: %run-shader %s
// bind b2: 10 11 12
// bind b3: 20
// out: 11 10 11 12 5 20
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

namespace outer { namespace inner {
cbuffer Inside : register(b2) { int First, Second, Reused; }
} }
shared cbuffer Effect : register(b3) { int Third; };
static const int Reused = 5;

[numthreads(1, 1, 1)]
void main() {
  Out[0] = Second;
  Out[1] = ::First;
  Out[2] = outer::inner::Second;
  Out[3] = outer::inner::Reused;
  Out[4] = Reused;
  Out[5] = Third;
}
