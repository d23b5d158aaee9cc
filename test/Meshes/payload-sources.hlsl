// A payload may be any object. Only a groupshared one outside an array stays in
// place; the others are copied.
// RUN: %run-shader %s -- -DSOURCE=Nested.second -DFILLS
// RUN: %run-shader %s -- "-DSOURCE=Several[Given.scale - 1]" -DFILLS
// RUN: %run-shader %s -- "-DSOURCE=makePayload()"
// RUN: %run-shader %s -- -DSOURCE=Given
// stages: as_6_5=send ms_6_5=draw
// bind b2: 2 0 0 0  0 0 0 0  3 0 0 0  6 0 0 0  9 0 0 0
struct Payload {
  uint scale;
  uint values[4];
};

ConstantBuffer<Payload> Given : register(b2);

struct Pair { Payload first, second; };
groupshared Pair Nested;
groupshared Payload Several[2];

Payload makePayload() {
  Payload made = {2, 0, 3, 6, 9};
  return made;
}

[numthreads(4, 1, 1)]
void send(uint i : SV_GroupIndex) {
#ifdef FILLS
  Nested.first.scale = Several[0].scale = 77;
  SOURCE.scale = 2;
  SOURCE.values[i] = 3 * i;
#endif
  DispatchMesh(1, 1, 1, SOURCE);
}

// A thread that writes to the parameter changes a copy of its own.
[outputtopology("line")]
[numthreads(2, 1, 1)]
void draw(uint i : SV_GroupIndex, in payload Payload p,
          out vertices float4 v[2] : SV_Position, out indices uint2 lines[1]) {
  SetMeshOutputCounts(2, 1);
  lines[0] = uint2(0, 1);
  p.values[i] += p.scale;
  v[i] = float4(p.values[0], p.values[1], p.values[2], p.values[3]);
  // expect mesh SV_Position: 2.0 3.0 6.0 9.0  0.0 5.0 6.0 9.0
}
