// RUN: %verify %s
// RUN: not %clang_dxc -T lib_6_3 -Ges %s 2>&1 | FileCheck %s
// CHECK: error: effect annotation is not allowed with -Ges

float Speed < string UIName = "Speed"; float UIMax = 2; >; // expected-warning {{effect annotation ignored}}
float4x4 World : WORLD < bool Hidden = true; >; // expected-warning {{effect annotation ignored}}
float Table[2] < int Count = 2; >; // expected-warning {{effect annotation ignored}}
texture Legacy < string File = "a.dds"; >; // expected-warning {{effect object ignored}}
BlendState Opaque { BlendEnable[0] = false; }; // expected-warning {{effect object ignored}}
sampler Old = sampler_state { Texture = <Legacy>; }; // expected-warning {{effect state block ignored}}
SamplerState New { Filter = MIN_MAG_MIP_LINEAR; }; // expected-warning {{effect state block ignored}}

technique11 Draw { // expected-warning {{effect technique ignored}}
  pass P0 { SetPixelShader(CompileShader(ps_5_0, use())); }
}

Texture2D Image;
float4 use() { return Image.Sample(Old, Speed) + Image.Sample(New, Table[1]) + World[0]; }

#pragma pack_matrix(diagonal) // expected-warning {{expected '(row_major)' or '(column_major)'}}
