// With lib_6_x, functions take and return resources.
// DEFINE: %{run} = LIBRARY=lib_6_x VALIDATOR=0.0 run-shader --compiler=%S/Inputs/link.sh %s
// RUN: env %{run}
// RUN: %if dxc %{ env CALLEE=dxc %{run} && env CALLER=dxc %{run} %}
// targets: dxil
// profile: cs_6_6
// bind t2 r32f 1x1: 0.5
// bind t3 r32f 1x1: 1.5
// bind s4:
// bind u5: 0*4
// bind u5.counter: 2
// expect u5: 0 0 7 0
// bind t6: 60
struct Material {
  float gain;
  Texture2D<float> map;
  SamplerState filter;
};
struct Target { RWStructuredBuffer<uint> buffer; };
struct Source { ByteAddressBuffer bytes; };

float shade(Material material);
void push(Target target, uint value);
Source fallback();

#ifdef CALLEE
ByteAddressBuffer Fallback : register(t6);
float shade(Material material) {
  return material.gain * material.map.SampleLevel(material.filter, 0, 0);
}
void push(Target target, uint value) { target.buffer[target.buffer.IncrementCounter()] = value; }
Source fallback() {
  Source source = {Fallback};
  return source;
}
#else
RWStructuredBuffer<uint> In : register(u0), Out : register(u1), List : register(u5);
Texture2D<float> Maps[2] : register(t2);
SamplerState Filter : register(s4);

[shader("compute")] [numthreads(1, 1, 1)]
void main() {
  Material material = {4, Maps[In[1]], Filter};
  Out[0] = shade(material);
  Target target = {List};
  push(target, 7);
  Out[1] = fallback().bytes.Load(0);
  // out: 6 60
}
#endif
