// RUN: %verify %s

groupshared int tile[4];
RWStructuredBuffer<int> data;
StructuredBuffer<int> table;
RWBuffer<float4> typed;
RWTexture2D<float> image;
cbuffer Constants { int limit; };

void local(int &v);            // expected-note 2 {{parameter declared here}}
void inGroup(groupshared int v); // expected-note 2 {{candidate function not viable}}
void inBuffer(hlsl_device int &v); // expected-note {{candidate function not viable}}
void texel(hlsl_device float &v); // expected-note 2 {{parameter declared here}}
float read(const float &v);
template <typename T> void anyType(T &v); // expected-note {{parameter declared here}}

void spaces(bool c, int x) {
  local(tile[0]); // expected-error {{cannot bind to an object in groupshared memory; declare it as 'groupshared int &'}}
  local(data[0]); // expected-error {{cannot bind to an object in hlsl_device memory}}
  inGroup(tile[0]);
  inGroup(x);       // expected-error {{no matching function}}
  inGroup(data[0]); // expected-error {{no matching function}}
  inBuffer(table[0]); // expected-error {{no matching function}}
  const int &a = tile[0]; // expected-error {{cannot bind to an object in groupshared memory}}
  const int &b = limit;   // expected-error {{cannot bind to an object in hlsl_constant memory}}
  const hlsl_device int &readOnly = table[0];
  auto &deduced = tile[1];
  groupshared int &same = deduced;
  groupshared int &chosen = c ? tile[0] : tile[1];
  const int &mixed = c ? x : tile[0]; // expected-error {{cannot choose between objects in different address spaces}}
  x = (groupshared int &)x; // expected-error {{a cast cannot move an object from thread-local memory to groupshared memory}}
}

int &escape() { return tile[0]; } // expected-error {{cannot bind to an object in groupshared memory}}

void unaddressable(float4 v) {
  texel(image[uint2(0, 0)]); // expected-error {{an element of a typed buffer or a texture has no address}}
  texel(typed[0].x);         // expected-error {{has no address}}
  anyType(typed[0]);             // expected-error {{has no address}}
  read(image[uint2(0, 0)]);
  float &one = v.y;
  float &indexed = v[2];
  float2 &two = v.xy;            // expected-error {{non-const reference cannot bind to vector element}}
  const float2 &constTwo = v.xy; // expected-error {{a swizzle of several components has no address}}
}
