// RUN: %run-shader %s
// RUN: %if dxc %{ %run-shader --compiler=dxc --level=O3 %s %}
// The shaders that a call runs read and write buffers, so no access may move
// across the call, and no call is dead or the same as another.
// profile: lib_6_3
// scene t2:
// boxes: -1 -1 4, 1 1 6
// raygen generate:
// miss missed:
// callable called:
// hitgroup intersection=intersect anyhit=judge:
// in: 0 3
RaytracingAccelerationStructure Scene : register(t2);
globallycoherent RWStructuredBuffer<uint> State : register(u0);
RWStructuredBuffer<uint> Out : register(u1);

struct Data { uint unused; };

void append(uint digit) { State[0] = State[0] * 10 + digit; }

[shader("miss")] void missed(inout Data data) { append(1); }
[shader("callable")] void called(inout Data data) { append(2); }

[shader("anyhit")]
void judge(inout Data data, Data attributes) {
  append(3);
  IgnoreHit();
}

[shader("intersection")]
void intersect() {
  Data attributes = {0};
  State[0] = 4;
  ReportHit(5, 0, attributes);
  ReportHit(5, 0, attributes);
  Out[4] = State[0];
}

[shader("raygeneration")]
void generate() {
  RayDesc ray = {0, 0, 0, 0, 0, 0, 1, 10};
  Data data = {0};
  State[0] = 7;
  TraceRay(Scene, 0, 0, 0, 0, 0, ray, data);
  Out[0] = State[0];
  State[0] = 8;
  CallShader(0, data);
  CallShader(0, data);
  Out[1] = State[0];
  uint sum = 0, count = State[1];
  for (uint i = 0; i < count; ++i) {
    sum += State[0];
    CallShader(0, data);
  }
  Out[2] = sum;
  TraceRay(Scene, 0, 1, 0, 0, 0, ray, data);
  Out[3] = State[0];
  // out: 71 822 91266 4331 433
}
