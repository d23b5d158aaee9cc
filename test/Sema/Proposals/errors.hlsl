// RUN: %verify %s
struct Fields {
  float A [[hlsl::user_value("SV_Position")]]; // expected-error {{does not start with 'SV_'}}
  float B [[hlsl::user_value(1)]]; // expected-error {{needs a string}}
  float C [[hlsl::user_value("UV1", 2)]]; // expected-error {{ends in an index already}}
  float D [[hlsl::user_value("UV", -1)]]; // expected-error {{needs a constant}}
  float E [[hlsl::system_value("Target")]]; // expected-error {{name of a system value}}
  float F [[hlsl::user_value]]; // expected-error {{takes 1 to 2 arguments}}
  float G [[hlsl::payload_access(caller)]]; // expected-error {{expected 'read' or 'write'}}
  float H [[hlsl::unheard_of]]; // expected-warning {{unknown attribute 'hlsl::unheard_of' ignored}}
};
cbuffer Offsets {
  float Column [[hlsl::packoffset(0, 4)]]; // expected-error {{from 0 to 3}}
}
float Data [[hlsl::binding(0)]]; // expected-error {{needs a resource}}
[[hlsl::NumThreads(1, 1, 1)]] void cased() {} // expected-warning {{unknown attribute}}

struct Plain { int I[2]; };
struct Owner { int I; ~Owner() {} };
void f(bool2 Mask, Plain P, Owner O, int I) {
  P = select(Mask, P, P); // expected-error {{needs a scalar condition}}
  O = select(true, O, O); // expected-error {{use '?:'}}
  I = __builtin_offsetof(Plain, I[I]); // expected-error {{constant}} expected-note + {{}}
  // expected-note@-4 {{declared here}}
}
