// References and pointers through aliases, templates and overloads.
// RUN: %run-shader %s
// out: 3 9 1 8 2 2 2 1 2 2 5 1 2 3 1 4 12 16 3 7 6
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);
struct S {
  int a;
  float3 v;
  int m() { return ++a; }
  S &self() { return *this; }
};
groupshared S gs[4];
groupshared int tile[8];
RWStructuredBuffer<S> B : register(u3);
using GR = groupshared int &;
template <typename T> void bump(inout T a) {
  T b = a;
  b[2]++;
  a = b;
}
template <typename T> T sum(T *p, int n) {
  T s = 0;
  for (int i = 0; i < n; ++i)
    s += p[i];
  return s;
}
template <typename T> int first(T a) {
  a[0] = 9;
  return a[0];
}
template <typename T> void g(groupshared T x) { x += 1; }
template <typename T, int N> void scan(groupshared T (&a)[N]) { a[0] = N; }
void arr(groupshared int a[8]) { a[1] = 2; }
int f(int &v) { return 1; }
int f(const int &v) { return 2; }
int h(const int &v) { return 1; }
int h(const groupshared int &v) { return 2; }
int t(int &v) { return 1; }
template <typename T> int t(T &v) { return 2; }
template <typename T> void cp(T &a, T &b) {
  T x = T(a);
  a = (T)b;
  b = x;
  T y[2] = {a, b};
}
void tex(RWStructuredBuffer<int> &b) { b[20] = 1; }
void mat(float2x2 &m, float2 &row, float &e) {
  m._m00 = 1;
  row.y = 2;
  e = 3;
}
void bb(bool &b) { b = !b; }
groupshared bool flag;
struct Op {
  int v;
  Op operator+(const Op &o) const {
    Op r = {v + o.v};
    return r;
  }
  bool operator<(Op o) { return v < o.v; }
};
groupshared Op ops[2];
cbuffer C : register(b2) {
  Op cop;
  float2x2 cm;
  int carr[2];
};

[numthreads(1, 1, 1)]
void main() {
  int l[3] = {In[1], In[2], 5};
  Out[0] = sum(l, 2);
  Out[1] = first(l);
  Out[2] = l[0];
  scan(tile);
  arr(tile);
  GR r = tile[0];
  Out[3] = r;
  Out[4] = tile[1];
  Out[5] = f(tile[0]);
  Out[6] = h(tile[0]);
  Out[7] = h(l[0]);
  Out[8] = t(tile[0]);
  gs[0] = (S)0;
  gs[1] = (S)1;
  cp(gs[0], gs[1]);
  Out[9] = gs[0].self().m();
  tile[2] = 4;
  g(tile[2]);
  Out[10] = tile[2];
  tex(Out);
  float2x2 m = 0;
  mat(m, m[0], m._m11);
  Out[11] = m[0][0];
  Out[12] = m[0][1];
  Out[13] = m[1][1];
  flag = false;
  bool lb = false;
  bb(lb);
  groupshared bool &fr = flag;
  fr = lb;
  Out[14] = flag;
  ops[0].v = 4;
  ops[1] = ops[0] + cop;
  Out[15] = ops[1].v;
  const hlsl_constant int *cp = carr;
  Out[16] = cp[In[0]];
  Out[17] = *(cp + 1);
  bump(l);
  Out[20] = l[2];
  Out[18] = sum(&In[1], 2);
  hlsl_device S &s = In[1] ? B[0] : B[1];
  s.a = 6;
  Out[19] = s.m();
}
