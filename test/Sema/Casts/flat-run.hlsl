// RUN: %run-shader %s
#include "../Inputs/put.hlsli"

struct Base { int a; };
struct Mixed : Base { float b[2]; uint low : 4; };
struct Converts { int v; operator int2() const { return int2(v, -v); } };

[numthreads(1, 1, 1)]
void main() {
  // out: 7 7 7 7  1 2 3 4  1
  put((int4)(Mixed)In[7]);
  Mixed m = (Mixed)int2x2(In[1], 2, 3, 20);
  put((int4)m);
  put(((Base)m).a);

  // A cast may drop scalars from the end, and converts each on its own.
  // out: 1 2  2 0
  put((int2)m);
  float halves[3] = {In[5] * 0.5, 0.75, 9};
  put((int2)(int[2])halves);

  // out: 3 -3
  Converts c = {In[3]};
  put((int2)c);

  // out: 3 3 3
  const int first = c;
  const int &bound = c;
  put(first);
  put(bound);
  put((int)c);

  // A constructor prefers a conversion function to flattening.
  // out: 3 -3 1
  put(int3(c, 1));
}
