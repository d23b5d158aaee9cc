// DXC's names for warnings are known, and control ours of the same kind.
// RUN: %verify %s -std=hlsl2018 -verify=on
// RUN: %clang_dxc -T lib_6_6 -HV 2018 -Qunused-arguments -WX %s -fsyntax-only \
// RUN:   -Wno-parameter-usage -Wno-for-redefinition -Wno-comma-in-init -Wno-effects-syntax \
// RUN:   -Wno-attribute-statement -Wno-semantic-identifier-collision -Wno-hlsl-202x-extensions \
// RUN:   -Wno-unused-value -Wno-ambig-lit-shift -Wno-hlsl-availability -Wno-misplaced-attributes \
// RUN:   -Wno-dx9-deprecation -Wno-payload-access-trace -Wno-hlsl-packoffset -Wno-hlsl-semantics 2>&1 | count 0

#pragma dxc diagnostic ignored "-Wspecifier-override"

technique Old {} // on-warning {{effect technique}}

static const int Width = 3;
struct Bits { uint Low : Width; }; // on-warning {{read as a semantic}}
Bits operator+(Bits A, Bits) { return A; } // on-warning {{non-member operators}}

void scalar(out int X) {} // on-warning {{uninitialized}} on-note {{'inout'}}
void vec(out int2 X) {} // on-warning {{uninitialized}} on-note {{'inout'}}

float2 loops(float X) {
  for (int I = 0; I < 2; ++I) {} // on-note {{previous}}
  for (int I = 0; I < 2; ++I) {} // on-warning {{replaces an earlier variable}}
  [unroll] if (X) {} // on-warning {{does not apply}}
  float2 V = (X++, X); // on-warning {{only the last value}}
  return V;
}
