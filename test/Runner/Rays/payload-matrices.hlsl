// RUN: %run-shader %s
// RUN: %if dxc %{ %run-shader --compiler=dxc %s -- -DDXC %}
// Matrices of either orientation in a payload.
// profile: lib_6_3
// dxil-spirv cannot translate: it makes a vector of six components
// raygen generate:
// callable change:
#include "../Inputs/log.hlsli"

struct Matrices {
  row_major float2x3 rows;
  column_major int3x2 columns;
  uint last;
};

[shader("callable")]
void change(inout Matrices m) {
  m.rows[In[1]][2] = m.columns._m20;
#ifdef DXC // In DXIL, it takes a variable row of a row_major member as a column.
  m.columns[0] = m.rows._m02_m01;
#else
  m.columns[0] = m.rows[In[0]].zy;
#endif
  ++m.last;
}

[shader("raygeneration")]
void generate() {
  Matrices m = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13};
  CallShader(0, m);
  put(m.rows);
  put(m.columns);
  put(m.last);
  // out: 1.0 2.0 3.0 4.0 5.0 11.0  3 2 9 10 11 12  14
}
