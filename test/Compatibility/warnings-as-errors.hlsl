// -WX stops a build only where it would stop DXC.
// RUN: %clang_dxc -T cs_6_0 -HV 2021 -WX %s -Fo %t -verify=expected
// RUN: %clang_dxc -T cs_6_0 -HV 2021 -WX %s -fsyntax-only -DSHARED -verify=expected,promoted
// RUN: %clang_dxc -T cs_6_0 -HV 2021 -WX %s -fsyntax-only -DSHARED -Wno-error=conversion -Wno-error=macro-redefined -verify=expected,kept
// RUN: %clang_dxc -T cs_6_0 -HV 2021 -WX %s -fsyntax-only -Werror=hlsl-mixed-signs -verify=named
// RUN: %clang_dxc -T cs_6_0 -HV 2021 -Werror %s -fsyntax-only -verify=named
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

#define INFINITY (1.0 / 0.0)

#ifdef SHARED
#define TWICE 1 // promoted-note {{previous}} kept-note {{previous}}
#define TWICE 2 // promoted-error {{redefined}} kept-warning {{redefined}}
float2 shorten(float4 V) { return V; } // promoted-error {{drops}} kept-warning {{drops}}
#pragma dxc diagnostic push
#pragma dxc diagnostic warning "-Wconversion"
float2 excused(float4 V) { return V; } // expected-warning {{drops}}
#pragma dxc diagnostic pop
#endif

#ifdef SHARED
struct Pair { int First, Second; };
Pair assignTwice(Pair Given) {
  Pair Copy = Copy = Given; // expected-warning {{own initialization}}
  return Copy;
}
#endif

[numthreads(1, 1, 1)]
void main() {
  uint Size = In[3];
  Out[0] = min(In[5], Size); // expected-warning {{negative value}} named-error {{negative value}}
  Out[1] = INFINITY > In[9];
}
