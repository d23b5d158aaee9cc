// RUN: %run-shader %s
// Both stages reach the payload through references and methods, and atomics
// work on it in place.
// stages: as_6_5=gather ms_6_5=draw
struct Counter {
  uint count;
  uint take() {
    uint slot;
    InterlockedAdd(count, 1, slot);
    return slot;
  }
};

struct Payload : Counter {
  int items[4];
  float2x3 frame;
  row_major float2x3 rows;
  bool2 flags;
  uint low : 4, high : 4;
  union { float real; uint bits; };

  void add(int item) { items[take()] = item; }
  int sum() const {
    int total = 0;
    for (uint i = 0; i < count; ++i)
      total += items[i];
    return total;
  }
};

groupshared Payload Shared;

void start(groupshared Payload &p) {
  p.count = 0;
  p.frame = float2x3(1, 2, 3, 4, 5, 6);
  p.rows = 10 * p.frame;
  p.flags = bool2(false, true);
  p.low = 3;
  p.high = 12;
  p.real = 1;
}

template <typename T> void launch(T &p) { DispatchMesh(p.count, 1, 1, p); }

[numthreads(4, 1, 1)]
void gather(uint i : SV_GroupIndex) {
  if (i == 0)
    start(Shared);
  GroupMemoryBarrierWithGroupSync();
  if (i & 1)
    Shared.add(-10 * int(i));
  GroupMemoryBarrierWithGroupSync();
  launch(Shared);
  // expect mesh dispatches: 2 1 1
}

const int &pick(const Payload &p, bool first) { return first ? p.items[0] : p.items[1]; }

struct Vertex {
  float4 position : SV_Position;
  int4 facts : FACTS;
};

[outputtopology("line")]
[numthreads(1, 1, 1)]
void draw(uint g : SV_GroupID, in payload Payload p, out vertices Vertex v[1],
          out indices uint2 lines[1]) {
  SetMeshOutputCounts(1, 1);
  lines[0] = 0;
  v[0].position = float4(p.frame[g][2 - g], p.rows[g][2 - g], p.frame[1].x, p.flags[g]);
  // expect mesh SV_Position: 3.0 30.0 4.0 0.0  5.0 50.0 4.0 1.0
  v[0].facts = int4(p.sum(), pick(p, g) + pick(p, !g), p.low + p.high, p.bits);
  // expect mesh FACTS: -40 -40 15 0x3f800000  -40 -40 15 0x3f800000
}
