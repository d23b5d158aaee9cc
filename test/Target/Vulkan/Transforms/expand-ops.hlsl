// RUN: %run-shader %s
// bind t2 r32f 1x1 samples=4: 1.0
// out: 0x3c00 2.0 1.0 0.375 -0.125 0.0 0x40000000
RWStructuredBuffer<uint> In : register(u0);
RWStructuredBuffer<uint> Out : register(u1);
Texture2DMS<float> Samples : register(t2);

[numthreads(1, 1, 1)]
void main() {
  Out[0] = f32tof16(float(In[1]));
  Out[1] = asuint(f16tof32(In[4] << 12));
  Out[2] = asuint(saturate(float(In[9])));
  float2 Position = Samples.GetSamplePosition(In[1]);
  Out[3] = asuint(Position.x);
  Out[4] = asuint(Position.y);
  Out[5] = asuint(Samples.GetSamplePosition(In[4]).x);
  uint Low, High;
  asuint(asdouble(In[0], 0x3ff00000 * In[1]) * In[2], Low, High);
  Out[6] = Low | High;
}
