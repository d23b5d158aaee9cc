// RUN: %compile -fsyntax-only -std=hlsl2021 -verify=old %s
// RUN: %verify -std=hlsl202x -verify=expected,x %s
// RUN: %verify -std=hlsl202y -verify=expected,y %s
// RUN: %compile -fsyntax-only -fdiagnostics-parseable-fixits %s 2>&1 | FileCheck %s
// old-no-diagnostics

struct Light {
  float3 color;
  float red() { return color.r; }
  // CHECK-DAG: fix-it:{{.*}}:{[[@LINE-1]]:14-[[@LINE-1]]:14}:" const"
  float twice() { return 2 * red(); } // expected-note 2 {{mark 'twice' 'const'}}
  // CHECK-DAG: fix-it:{{.*}}:{[[@LINE-1]]:16-[[@LINE-1]]:16}:" const"
  float dim() { return (color /= 2).r; } // x-note {{'dim' may change its object, so it runs on a copy}}
  float both() { return 1; }
  float both() const { return 2; }
};
cbuffer Scene { Light sun; };
StructuredBuffer<Light> lamps;

float use(const Light lamp) {
  float sum = lamp.both();
  sum += sun.twice(); // x-warning {{non-const method 'twice' is called on constant-buffer data}}
                      // y-error@-1 {{non-const method 'twice' cannot be called on constant-buffer data}}
  sum += lamps[0].twice(); // x-warning {{on a const object}} y-error {{on a const object}}
  return sum + lamp.dim(); // x-warning {{non-const method 'dim'}} y-error {{non-const method 'dim'}}
}
