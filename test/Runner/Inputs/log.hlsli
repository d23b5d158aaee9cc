// Appends values to Out. The cursor is in a buffer, as the shaders of a ray
// pipeline share no variable.
RWStructuredBuffer<uint> In : register(u0);
RWStructuredBuffer<uint> Out : register(u1);

void put(uint x) {
  uint at;
  InterlockedAdd(In[0], 1, at);
  Out[at] = x;
}
void put(int x) { put(uint(x)); }
void put(bool x) { put(uint(x)); }
void put(float x) { put(asuint(x)); }
template <typename T, int N> void put(vector<T, N> v) {
  [unroll] for (int i = 0; i < N; ++i) put(T(v[i]));
}
template <typename T, int R, int C> void put(matrix<T, R, C> m) {
  [unroll] for (int i = 0; i < R; ++i) put(m[i]);
}
