// RUN: %verify %s

groupshared int tile[4];
RWStructuredBuffer<int> data;
StructuredBuffer<int> table;
RWBuffer<int> typed;
cbuffer Constants { int limit; };

void local(int &v);                // expected-note 2 {{parameter declared here}}
void inGroup(groupshared int &v);  // expected-note 2 {{candidate function not viable}}
void inBuffer(hlsl_device int &v); // expected-note {{candidate function not viable}} expected-note {{parameter declared here}}
int read(const int &v);

void spaces(int x) {
  local(tile[0]);     // expected-error {{cannot bind to an object in groupshared memory; declare it as 'groupshared int &'}}
  local(data[0]);     // expected-error {{cannot bind to an object in hlsl_device memory}}
  inGroup(x);         // expected-error {{no matching function}}
  inGroup(data[0]);   // expected-error {{no matching function}}
  inBuffer(table[0]); // expected-error {{no matching function}}
  inBuffer(typed[0]); // expected-error {{an element of a typed buffer or a texture has no address}}
  read(tile[0]);
  read(typed[0]);
  const int &a = tile[0];   // expected-error {{cannot bind to an object in groupshared memory}}
  const int &b = limit;     // expected-error {{cannot bind to an object in hlsl_constant memory}}
  x = (groupshared int &)x; // expected-error {{a cast cannot move an object from thread-local memory to groupshared memory}}
}

int &escape() { return tile[0]; } // expected-error {{cannot bind to an object in groupshared memory}}

void swizzle(float4 v) {
  const float2 &two = v.xy; // expected-error {{a swizzle of several components has no address}}
}
