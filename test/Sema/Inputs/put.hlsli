// Appends values to Out, for the tests that run.
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);
static int next = 0;
void put(int v) { Out[next++] = v; }
void put(int2 v) { put(v.x); put(v.y); }
void put(int3 v) { put(v.xy); put(v.z); }
void put(int4 v) { put(v.xy); put(v.zw); }
void put(int2x2 m) { put(m[0]); put(m[1]); }
