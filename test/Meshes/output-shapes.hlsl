// RUN: %run-shader %s
// Stores to parts of outputs, by indices that only the run knows. The threads
// write different components of one vector, so no store may touch the others.
// profile: ms_6_5
struct Base { float4 position : SV_Position; };
struct Layer { float weight : WEIGHT; };

struct Vertex : Base {
  row_major float2x2 turn : TURN;
  int grid[2][2] : GRID;
  Layer layers[2];
  float2 distances : SV_CullDistance;
  bool flag : FLAG;
};

struct Primitive {
  int id : SV_PrimitiveID;
  uint cull : SV_CullPrimitive;
};

[outputtopology("line")]
[numthreads(2, 1, 1)]
void main(uint i : SV_GroupIndex, out vertices Vertex ends[2],
          out primitives Primitive lines[1], out indices uint2 pairs[1],
          uint3 group : SV_GroupID) {
  SetMeshOutputCounts(2, 1);
  for (uint v = 0; v < 2 + group.x; ++v) {
    ends[v].position[i] = 10 * v + i;
    ends[v].position[i + 2] = 0.5;
    // expect mesh SV_Position: 0.0 1.0 0.5 0.5  10.0 11.0 0.5 0.5
    ends[v].turn[i][v] = 1 + i;
    ends[v].turn[i][1 - v] = -1;
    // expect mesh TURN: 1.0 -1.0 2.0 -1.0  -1.0 1.0 -1.0 2.0
    ends[v].grid[i][v] = -int(i);
    ends[v].grid[i][1 - v] = 7;
    // expect mesh GRID: 0 7 -1 7  7 0 7 -1
    ends[v].layers[i].weight = v + 0.25 * i;
    // expect mesh WEIGHT: 0.0 0.25  1.0 1.25
  }
  ends[i].distances.yx = float2(i, 3);
  // expect mesh SV_CullDistance: 3.0 0.0  3.0 1.0
  ends[i].flag = i;
  // expect mesh FLAG: 0 1
  if (i == 1) {
    pairs[0].yx = uint2(0, 1);
    // expect mesh indices: 1 0
    lines[0].id = 9;
    lines[0].cull = 4 * i;
    // expect mesh SV_PrimitiveID: 9
    // expect mesh SV_CullPrimitive: 1
  }
}
