// RUN: %run-shader %s
// RUN: %if dxc %{ %run-shader --compiler=dxc %s %}
// 16-bit and 64-bit values, and the resource handles of shader model 6.6.
// profile: cs_6_6
// flags: -enable-16bit-types
// in: 1.5h -3s 0.1d 5000000000l
// out: 2.25h -6s 0.2d 15000000000l
struct Mixed { half h; int16_t s; double d; int64_t l; };
RWStructuredBuffer<Mixed> In : register(u0);
RWStructuredBuffer<Mixed> Out : register(u1);

[numthreads(1, 1, 1)]
void main() {
  Out[0].h = In[0].h * In[0].h;
  Out[0].s = In[0].s + In[0].s;
  Out[0].d = In[0].d + In[0].d;
  Out[0].l = In[0].l * 3;
}
