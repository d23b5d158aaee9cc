// Every kind of value crosses in both directions, whoever compiles.
// DEFINE: %{run} = run-shader --compiler=%S/Inputs/link.sh %s
// RUN: %{run}
// RUN: %if dxc %{ env CALLER=dxc %{run} && env CALLEE=dxc %{run} %}
// targets: dxil
// profile: cs_6_0
struct Base { int id; };
struct Item : Base {
  float3 v;
  bool on;
  float2x3 columns;
  row_major float2x3 rows;
  int list[2];
  float1 one;
};
namespace math {
template <typename T, int N> class Pack { T parts[N]; };
enum Sign { Plus, Minus };
float total(Pack<float2, 2> pack, Sign sign);
} // namespace math

Item change(Item copy, inout Item kept, out Item made);
float3x2 turn(float2x3 m, inout float2x3 sum, out row_major float2x2 corner);
bool2 test(bool a, bool2 b, inout bool3 c, float1 x, out float1 y);
void sort(const int from[3], out int to[3], inout float2x3 many[2], uint pick);

#ifdef CALLEE
namespace math {
export float total(Pack<float2, 2> pack, Sign sign) {
  float sum = pack.parts[0].x + pack.parts[1].y;
  return sign == Minus ? -sum : sum;
}
} // namespace math

export Item change(Item copy, inout Item kept, out Item made) {
  copy.id += 1;
  kept.columns._12 += copy.rows._23;
  kept.rows._21 += copy.columns._13;
  kept.on = !kept.on;
  made = copy;
  made.list[copy.id & 1] = 9;
  copy.one *= 2;
  return copy;
}

export float3x2 turn(float2x3 m, inout float2x3 sum, out row_major float2x2 corner) {
  sum += m;
  corner = (float2x2)m;
  if (m._11 > 100)
    return 0;
  return transpose(m);
}

export bool2 test(bool a, bool2 b, inout bool3 c, float1 x, out float1 y) {
  c = !c;
  y = x * 2;
  return bool2(a && b.x, b.y);
}

export void sort(const int from[3], out int to[3], inout float2x3 many[2], uint pick) {
  for (int i = 0; i < 3; ++i)
    to[i] = from[2 - i];
  many[pick]._12 = many[1 - pick]._21;
}
#else
#include "../Runner/Inputs/log.hlsli"

[shader("compute")] [numthreads(1, 1, 1)]
void main() {
  uint one = In[1];
  float2x3 m = float2x3(one, 2, 3, 4, 5, 6);
  Item item = (Item)0, made;
  item.id = 4 * one;
  item.v = float3(7, 8, 9);
  item.columns = m;
  item.rows = 10 * m;
  item.one = 3;
  Item kept = item;
  Item result = change(item, kept, made);
  put(int4(item.id, result.id, made.list[0], made.list[1]));
  put(float4(kept.columns._12, kept.rows._21, result.one.x, made.v.z));
  put(kept.on);
  // out: 4 5 0 9  62.0 43.0 6.0 9.0  1

  float2x3 sum = 10;
  row_major float2x2 corner;
  put(turn(m, sum, corner));
  put(sum[1]);
  put(corner[1]);
  // out: 1.0 4.0 2.0 5.0 3.0 6.0  14.0 15.0 16.0  4.0 5.0

  bool3 c = bool3(one, 0, 1);
  float1 y;
  put(test(one, bool2(1, 0), c, 1.5, y));
  put(c);
  put(y.x);
  // out: 1 0  0 1 0  3.0

  int from[3] = {1, 2, 3}, to[3];
  float2x3 many[2] = {m, 2 * m};
  sort(from, to, many, one);
  put(to[one + 1]);
  put(many[1][0]);
  // out: 1  2.0 4.0 6.0

  math::Pack<float2, 2> pack = {1, 2, 3, 4};
  put(math::total(pack, math::Minus));
  // out: -5.0
}
#endif
