RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<uint> Out : register(u1);
static uint Cursor;

// Gives x, which the compiler can no longer fold.
template <typename T> T hide(T x) { return x + (T)In[0]; }

// Appends the scalars of a value to Out; a matrix goes row by row.
void put(uint x) { Out[Cursor++] = x; }
void put(int x) { put(uint(x)); }
void put(bool x) { put(uint(x)); }
void put(float x) { put(asuint(x)); }
template <typename T, int N> void put(vector<T, N> v) {
  [unroll] for (int i = 0; i < N; ++i) put(T(v[i]));
}
template <typename T, int R, int C> void put(matrix<T, R, C> m) {
  [unroll] for (int i = 0; i < R; ++i) put(m[i]);
}
