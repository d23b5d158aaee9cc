// RUN: %verify -Wno-hlsl-deprecated %s

Texture2D A : register(T3, SPACE1);
Texture2D B : register(space2);
Texture2D C : register(ps_5_0, t1[2]) : SEMANTIC;
Texture2D Unbounded[] : register(t0, space9), Second : register(t8);
float Offset : register(c4);
SamplerState Legacy : register(t5);

Texture2D D : register(u0);       // expected-error {{'D' needs a 't' register, not 'u'}}
cbuffer E : register(t0) {}       // expected-error {{'E' needs a 'b' register, not 't'}}
Texture2D F : register(x0);       // expected-error {{expected a register such as 't0'}}
Texture2D G : register(t0, set1); // expected-error {{expected a space such as 'space1'}}
float H : register(c0, space1);   // expected-error {{only a resource can have a register space}}
float I : packoffset(c0);         // expected-error {{only to a member of a constant buffer}}
float J[];                        // expected-error {{only an array of resources can be unbounded}}

cbuffer Anything {
  float K : packoffset(c1.y);
  float L : packoffset(c1.q); // expected-error {{expected an offset such as 'c0' or 'c0.y'}}
  static const int Count = 2;
  struct Inner { float X[Count]; };
  typedef Inner Alias;
  float helper() { return K; }
  Texture2D Texture;
  namespace N { float Member; }
  tbuffer Nested { Alias Deep; }
}

struct Light { float Power; };
cbuffer Light { Light Sun; }
Light Moon;

// The host's value counts, so the initializer is no constant.
const int Default = 3; // expected-warning {{the host supplies 'Default'}} expected-note {{declared here}}
static_assert(Default == 3, ""); // expected-error {{not an integral constant}} expected-note {{weak}}
static const float Zero;

struct Bits {
  uint Literal : 3;
  uint Computed : Count + 1;
  uint Named : Count; // expected-warning {{'Count' is read as a semantic}}
};
template <int N> struct Dependent { uint Width : N; };
template <int N> void specialized() {}
template <> void specialized<0>() {}
