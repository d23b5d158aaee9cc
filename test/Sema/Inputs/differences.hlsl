// One row of docs/differences.md for each value of ROW. The shader writes 1 if
// its result is RESULT.
// out: 1
RWStructuredBuffer<int> Out : register(u1);

struct Base { int v; void set() { v = 1; } int get() { return v; } };
struct Derived : Base {};
struct Gap { int a : 8; int : 8; int b : 8; };
cbuffer Constants : register(b2) { bool B; uint U; int I; float X; double3 D; Base Fixed; };

void raise(inout float4 v) { v += 1; }
int pick(half h) { return 1; }
int pick(uint16_t u) { return 2; }
int pick(int16_t i) { return 3; }
int two(int a, int b) { return 1; }
int two(float a, float b) { return 2; }

#if ROW == 12
struct Cell { int which() { return 1; } int which() const { return 2; } };
#elif ROW == 17
void narrow(min16float f) {}
void narrow(min10float f) {}
#endif

[numthreads(1, 1, 1)]
void main() {
  Derived d = {0};
  Base b = {2};
  int result = 0;
#if ROW == 1
  float a[4] = {0, 0, 0, 0};
  raise((float4)a);
#elif ROW == 2
  (Base)d = b;
#elif ROW == 3
  ((Base)d).set();
  result = d.v;
#elif ROW == 4
  result = pick(U);
#elif ROW == 5
  result = asfloat16(I);
#elif ROW == 6
  result = asfloat16(0x4000);
#elif ROW == 7
  result = fma(X, X, X);
#elif ROW == 8
  result = dot(D, D);
#elif ROW == 9
  result = tan(B);
#elif ROW == 10
  result = two(I, X);
#elif ROW == 11
  result = two(X, 1);
#elif ROW == 12
  const Cell c = (Cell)0;
  result = c.which();
#elif ROW == 13
  result = Fixed.get();
#elif ROW == 14
  result = float4(1).w;
#elif ROW == 15
  Gap g = {1, 2};
  result = g.b;
#elif ROW == 16
  result = (B ? b : Fixed).v;
#elif ROW == 18
  int &r = b.v;
#endif
#ifdef RESULT
  result = result == RESULT;
#endif
  Out[0] = result;
}
