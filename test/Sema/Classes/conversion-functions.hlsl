// A struct with a conversion function is converted (or refused as ambiguous), never read raw.
// RUN: %run-shader %s
// out: 3 3 3 3
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

struct Fx { int raw; operator float() const { return raw / 256.0; } };
struct Two { int raw; operator float() const { return raw / 256.0; } operator int() const { return raw / 256; } };
struct Ex { int raw; explicit operator float() const { return raw / 256.0; } };
[numthreads(1, 1, 1)]
void main() {
  Fx a = {768}; Two t = {768}; Ex e = {768};
  Out[0] = float2(a, a).y;
  float2 w = {a, a};
  Out[1] = w.y;
  Out[2] = float2(t, t).y;
  Out[3] = (float)e;
}
