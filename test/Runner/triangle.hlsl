// RUN: %run-shader %s
// RUN: %if dxc %{ %run-shader --compiler=dxc %s %}
// Draws a textured triangle over the top left of a blue target. Its long edge
// passes between pixel centres, and each texel covers 2x2 pixels.
// draw: 3 vs=vertexMain ps=pixelMain
// bind t2 rgba8 2x2: 0xff0000ff 0xff00ff00 0xff00ffff 0xffffffff
// bind s3 nearest:
// bind u1 rgba8 4x4: 0xffff0000*16
// out: 0xff0000ff 0xff0000ff 0xff00ff00 0xff00ff00
// out: 0xff0000ff 0xff0000ff 0xff00ff00 0xffff0000
// out: 0xff00ffff 0xff00ffff 0xffff0000 0xffff0000
// out: 0xff00ffff 0xffff0000 0xffff0000 0xffff0000
Texture2D Checker : register(t2);
SamplerState Nearest : register(s3);

struct Varyings {
  float4 position : SV_Position;
  float2 uv : TEXCOORD0;
};

Varyings vertexMain(uint id : SV_VertexID) {
  Varyings v;
  v.uv = 1.125 * float2(id & 1, id >> 1);
  v.position = float4(2 * v.uv - 1, 0, 1);
  return v;
}

float4 pixelMain(Varyings v) : SV_Target { return Checker.Sample(Nearest, v.uv); }
