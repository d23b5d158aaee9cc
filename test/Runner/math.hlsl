// RUN: %run-shader %s
// RUN: %if dxc %{ %run-shader --compiler=dxc %s %}
// in: 0.5 2.0 -1.5 12.0
// out: 0.479426 1.414214 4.0 1.0 0.5 -2.0 -1.0 1.0 3.5 3.0 2.0 2.0 0.5
RWStructuredBuffer<float> In : register(u0);
RWStructuredBuffer<float> Out : register(u1);

static const float table[4] = {0.25, 0.75, 0.5, 1};

[numthreads(1, 1, 1)]
void main() {
  float a = In[0], b = In[1], c = In[2];
  uint twelve = (uint)In[3];
  Out[0] = sin(a);
  Out[1] = sqrt(b);
  Out[2] = exp2(b);
  Out[3] = log2(b);
  Out[4] = frac(c);
  Out[5] = round(c);
  Out[6] = trunc(c);
  Out[7] = saturate(b);
  Out[8] = dot(float2(a, b), float2(1, -c));
  Out[9] = firstbithigh(twelve);
  Out[10] = firstbitlow(twelve);
  Out[11] = countbits(twelve);
  Out[12] = table[(uint)b];
}
