// RUN: %run-shader %s
// out: 1 9 3 14
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

template <typename T, int N> struct List {
  T items[N];
  T &operator[](int i) { return items[i]; }
  const T &operator[](int i) const { return items[i]; }
};
int sum(const List<int, 3> &l) { return l[0] + l[1] + l[2]; }
void run() {
  List<int, 3> l = {1, 2, 3};
  l[In[1]] = 9;
  Out[0] = l[0]; Out[1] = l[1]; Out[2] = l[2];
  l[In[0]]++;
  Out[3] = sum(l);
}

[numthreads(1, 1, 1)]
void main() { run(); }
