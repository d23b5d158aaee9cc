// T(x), (T)x and static_cast<T>(x) call T's constructor, as 'T a(x)' does.
// RUN: %run-shader %s
// out: 768 768 768 768 0 1
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

struct Fx { int raw; Fx(float f) : raw(f * 256) {} };
struct Dual { int v, d; Dual(int a, int b = 0) : v(a), d(b) {} };
[numthreads(1, 1, 1)]
void main() {
  Fx a(3.0f);
  Out[0] = a.raw;
  Out[1] = Fx(3.0f).raw;
  Out[2] = ((Fx)3.0f).raw;
  Out[3] = static_cast<Fx>(3.0f).raw;
  Out[4] = Dual(In[5]).d;
  Out[5] = 1;
}
