// RUN: %verify -std=hlsl2021 -verify=old -DOLD %s
// RUN: %verify -std=hlsl202x -verify=quiet %s
// RUN: %verify -std=hlsl202x -Wdeprecated-param-modifier -verify=loud %s
// RUN: %verify -std=hlsl202y -verify=loud %s
// RUN: %verify -std=hlsl202y -Wno-deprecated-param-modifier -verify=quiet %s
// quiet-no-diagnostics

void byReference(int &v); // old-error {{references are not part of HLSL 2021; compile with -HV 202x}}

void loop(int list[2]) {
  for (int item : list) {} // old-error {{references are not part of HLSL 2021}}
}

void a(in int v) {}         // loud-warning-re {{'in' is deprecated{{.*}}; remove it}}
void b(out int v) { v = 0; } // loud-warning-re {{'out' is deprecated{{.*}}; use a reference}}
template <typename T> void c(inout T v) {} // loud-warning {{'inout' is deprecated}}

[shader("pixel")]
void entry(in float4 p : SV_Position, out float4 color : SV_Target) {
  int i = 0;
  c(i);
  sincos(p.x, color.x, color.y);
  color.zw = 0;
}
