// RUN: %run-shader %s
// RUN: %run-shader %s -- -HV 2021 -DNO_REFERENCES
// Functions and methods write outputs in place. Were an array copied in and
// out, each thread would overwrite the vertices of the others.
// profile: ms_6_5
struct Vertex {
  float4 position : SV_Position;
  float2 uv : UV;
  uint tag : TAG;

  void setTag(uint value) { tag = value; }
};

static uint Calls = 0;
uint next() { return ++Calls; }

void setPosition(out Vertex v, float x, uint w) { v.position = float4(x, 0, 0, w); }
void setUV(out float2 uv, uint v) { uv = float2(0.5, v); }

void writeCorner(out Vertex all[3], uint i, uint call) {
  setUV(all[i].uv, next());
  setPosition(all[i], i, next());
}

void passOn(out Vertex all[3], uint i) { writeCorner(all, i, next()); }

void connect(out indices uint3 triangles[1]) { triangles[0] = uint3(2, 1, 0); }

#ifdef NO_REFERENCES
#define choose(first, a, b) ((first) ? (a).setTag(5) : (b).setTag(5))
#else
void choose(bool first, Vertex &a, Vertex &b) { (first ? a : b).setTag(5); }
#endif

[outputtopology("triangle")]
[numthreads(3, 1, 1)]
void main(uint i : SV_GroupIndex, out vertices Vertex corners[3],
          out indices uint3 triangles[1]) {
  SetMeshOutputCounts(3, 1);
  corners[i].setTag(i);
  passOn(corners, i);
  Vertex local;
  choose(i == 1, corners[i], local);
  connect(triangles);
  // expect mesh SV_Position: 0.0 0.0 0.0 3.0  1.0 0.0 0.0 3.0  2.0 0.0 0.0 3.0
  // expect mesh UV: 0.5 2.0  0.5 2.0  0.5 2.0
  // expect mesh TAG: 0 5 2
  // expect mesh indices: 2 1 0
}
