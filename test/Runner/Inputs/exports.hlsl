struct Pair { float3 v; int n; };
RWStructuredBuffer<uint> In : register(u0);

export float3 scale(float3 v, inout float2 sum, Pair pair, float2x3 m) {
  sum += v.xy;
  return v * pair.n + pair.v + m[1] + m[0][1];
}

export uint lanesHere() { return WaveActiveCountBits(true) + In[10]; }

export void fill(out int values[3], bool negate) {
  for (int i = 0; i < 3; ++i)
    values[i] = negate ? -i : i;
}
