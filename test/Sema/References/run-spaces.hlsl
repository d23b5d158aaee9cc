// Methods, copies, overloads and templates on objects of every space.
// RUN: %run-shader %s
// out: 1 2 3 4  13 9 11  5 6  7 20  8 3  9 1  30 6
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

struct Pair {
  int a, b;
  int &operator[](int i) { return i == 0 ? a : b; }
  void add(int v) { InterlockedAdd(a, v); }
  int sum() const { return a + b; }
};
RWStructuredBuffer<Pair> Pairs : register(u3);
cbuffer Constants : register(b2) { int4 unused; Pair fixed; };
groupshared Pair sharedPair;
groupshared int tile[4];

int which(int &v) { return 1; }
int which(groupshared int &v) { return 2; }
int which(hlsl_device int &v) { return 3; }
int which(const hlsl_constant int &v) { return 4; }

template <typename T> void exchange(T &x, T &y) { T t = x; x = y; y = t; }
template <typename T> T addTo(T &to, T v) { T old = to; to += v; return old; }
template <typename T> T larger(const T &x, const T &y) { return x > y ? x : y; }
template <typename T, int N> T total(T (&values)[N]) {
  T sum = 0;
  for (int i = 0; i < N; ++i)
    sum += values[i];
  return sum;
}
int afterWrite(const int &v) { tile[0] = 1; return v; }

[numthreads(1, 1, 1)]
void main() {
  int x = In[5];
  Out[0] = which(x); Out[1] = which(tile[0]); Out[2] = which(In[0]); Out[3] = which(fixed.a);

  sharedPair = fixed;
  sharedPair.add(In[4]);
  Out[4] = sharedPair.sum();
  Out[5] = fixed.sum();
  Pairs[1] = sharedPair;
  Pairs[1][In[1]] = 3;
  Out[6] = Pairs[1].sum();

  exchange(Pairs[2], Pairs[3]);
  Out[7] = Pairs[3].b; Out[8] = Pairs[2].a;

  tile[0] = In[7];
  Out[9] = addTo(tile[0], 13); Out[10] = tile[0];
  tile[1] = In[8];
  Out[11] = larger(tile[1], x); Out[12] = larger(In[3], 2);

  // The parameter is a copy, so it does not see the write.
  tile[0] = In[9];
  Out[13] = afterWrite(tile[0]); Out[14] = tile[0];

  tile[2] = 10; tile[3] = 11;
  Out[15] = total(tile);
  int4 v = 0;
  int &component = v[In[2]];
  component = 6;
  Out[16] = v.z;
}
