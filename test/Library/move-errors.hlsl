// RUN: %verify -verify-ignore-unexpected=note %s
RWTexture2D<float> Image;

int &&dangle() {
  int X = 0;
  return hlsl::move(X); // expected-warning {{stack memory}}
}

void f(int X, float4 V) {
  move(X); // expected-error {{use of undeclared identifier 'move'}}
  X = ::move(X); // expected-error {{no member named 'move'}}
  int &R = hlsl::move(X); // expected-error {{cannot bind to a temporary}}
  float2 A = hlsl::move(V.xy); // expected-error {{}}
  float B = hlsl::move(Image[uint2(0, 0)]); // expected-error {{}}
  int C = hlsl::forward(X); // expected-error {{no matching function}}
  int D = hlsl::numeric_limits<float4>::max(); // expected-error {{undefined template}}
}
