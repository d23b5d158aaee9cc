// RUN: %run-shader %s
// out: -3 5 1 2 -1 0 0x7fffffff 4 1 9 3 599 7 2 1 8
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

struct Bits { int low : 3; uint high : 3; bool flag : 1; };
struct Large { int values[600]; };
void maybe(bool set, out int v) { if (set) v = 1; }
void both(inout int a, inout int b) { a += 1; b += 2; }
void change(int a[2]) { a[0] = 0; }
void changeUnsized(int a[]) { a[1] = 0; }

[numthreads(1, 1, 1)]
void main() {
  Bits b = {In[5], In[13], In[2]};
  Out[0] = b.low; Out[1] = b.high; Out[2] = b.flag;
  Out[3] = In[1] << In[33];

  // Constants fold as they would compute on a GPU.
  static const uint zero = 0;
  static const float negative = -1, huge = 1e20;
  Out[4] = 7u / zero;
  Out[5] = (uint)negative;
  Out[6] = (int)huge;

  int4 v = int4(In[1], In[2], In[3], In[4]);
  v.wzyx = v;
  Out[7] = v.x; Out[8] = v.w;
  v.zx[In[1]] = 9;
  Out[9] = v.x; Out[10] = v.y;

  Large first;
  for (int i = 0; i < 600; ++i)
    first.values[i] = i;
  Large second = first;
  first.values[599] = 0;
  Out[11] = second.values[598 + In[1]];

  int kept = In[7];
  maybe(In[0], kept);
  Out[12] = kept;
  // Each parameter has its own copy, and the last write-back wins.
  int twice = In[0];
  both(twice, twice);
  Out[13] = twice;
  int pair[2] = {In[1], In[8]};
  change(pair);
  changeUnsized(pair);
  Out[14] = pair[0]; Out[15] = pair[1];
}
