// An array parameter converts to a pointer and deduces T(&)[N], like any array.
// RUN: %run-shader %s
// out: 9
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

int sum(const int *p, int n) { int s = 0; while (n--) s += *p++; return s; }
template <class T, int N> int count(T (&a)[N]) { return N; }
int f(int a[3]) { return sum(a, 3) + count(a); }
[numthreads(1, 1, 1)]
void main() { int a[3] = {1, 2, 3}; Out[0] = f(a); }
