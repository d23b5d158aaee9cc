// An explicit -HV 202x gives literals their types at once, as it does in DXC.
// RUN: %run-shader %s -- -DTYPED=0
// RUN: %run-shader %s -- -DTYPED=0 -HV 2021
// RUN: %run-shader %s -- -DTYPED=1 -HV 202x
#include "../Inputs/put.hlsli"

[numthreads(1, 1, 1)]
void main() {
  // out: 1 1 1
  double tenth = 0.1;
  put((int)(tenth * In[1] == (TYPED ? (double)0.1f : 0.1L)));
  put((int)((-In[1] & 0xffff0000) >> 16 == (TYPED ? 0xffff : -1)));
  put((int)(In[1] * 1.#INF > 3e38));
}
