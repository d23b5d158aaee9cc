// RUN: %verify %s -verify-ignore-unexpected=note
// Diagnostics spell types as a shader does. Each message is matched to its end.

struct S {};
namespace own { template <typename T, int N> struct vector {}; }
template <typename T> struct Box {};
typedef float3 Normal;

void types(float3 V, uint2x3 M, Texture2D T, Normal N, min16float2 H, uint64_t L) {
  S A = V;     // expected-error-re {{from 'float3' to 'S'{{$}}}}
  S B = V * 2; // expected-error-re {{from 'float3' to 'S'{{$}}}}
  S C = -M;    // expected-error-re {{from 'uint2x3' to 'S'{{$}}}}
  S D = T;     // expected-error-re {{from 'Texture2D' to 'S'{{$}}}}
  S E = N;     // expected-error-re {{from 'Normal' (aka 'float3') to 'S'{{$}}}}
  S F = H.x;   // expected-error-re {{from 'min16float' to 'S'{{$}}}}
  S G = L + L; // expected-error-re {{from 'uint64_t' to 'S'{{$}}}}
}

void nested(Box<vector<int, 2>[3]> Boxed, own::vector<float, 3> Own) {
  Boxed.X; // expected-error {{in 'Box<int2[3]>'}}
  Own.X;   // expected-error {{in 'own::vector<float, 3>'}}
}
