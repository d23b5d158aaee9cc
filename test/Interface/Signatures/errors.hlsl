// RUN: %clang_cc1 -triple dxil-pc-shadermodel6.3-library -x hlsl -emit-llvm -Wno-parameter-usage -verify %s -o %t

[shader("pixel")] void missing(float X) {} // expected-error {{'X' needs a semantic}}
[shader("pixel")] void unknown(float X : SV_Nothing) {} // expected-error {{'SV_Nothing' is not a system value}}
[shader("pixel")] void place(uint X : SV_VertexID) {} // expected-error {{not allowed on a pixel shader input}}
[shader("pixel")] float user() : COLOR { return 0; } // expected-error {{not allowed on a pixel shader output}}
[shader("pixel")] void type(float3 X : SV_Position) {} // expected-error {{'SV_Position' needs 4 floats}}
[shader("pixel")] void wide(double X : X) {} // expected-error {{cannot have the type 'double'}}
[shader("pixel")] void object(Texture2D X : X) {} // expected-error {{cannot have the type}}
[shader("pixel")] void model(uint X : SV_ShadingRate) {} // expected-error {{needs shader model 6.4}}
[shader("pixel")] float index() : SV_Target8 { return 0; } // expected-error {{must be at most 7}}
[shader("pixel")] void integer(linear uint X : X) {} // expected-error {{an integer cannot be interpolated}}
[shader("pixel")] void full(float4 X[33] : X) {} // expected-error {{no room for 'X'}}
[shader("pixel")] void huge(float X[1000000000] : X) {} // expected-error {{no room for 'X'}}
[shader("pixel")] void twice(float X[2] : A0, // expected-note {{the other use is here}}
                             float Y : a1) {} // expected-error {{semantic 'a1' is used twice}}
[shader("pixel")] void depths(out float X : SV_Depth,
                              out float Y : SV_DepthLessEqual) {} // expected-error {{cannot be used together}}
[shader("pixel")] void distances(float4 X[2] : SV_ClipDistance,
                                 float Y : SV_CullDistance) {} // expected-error {{must fit into two vectors}}

[shader("pixel")] void weights(float3 X : SV_Barycentrics0,
                               float3 Y : SV_Barycentrics1) {} // expected-error {{cannot be used together}}
[shader("vertex")] void integerOut(out sample int X : X) {} // expected-error {{an integer cannot be interpolated}}

[shader("compute")] void noThreads() {} // expected-error {{needs the attribute 'numthreads'}}
[shader("compute")] [numthreads(1, 1, 65)] void deep() {} // expected-error {{a value from 1 to 64}}
[shader("compute")] [numthreads(64, 32, 1)] void many() {} // expected-error {{a group has 2048 threads}}

struct V { float4 P : SV_Position; };
[shader("geometry")] [maxvertexcount(1)]
void size(line V In[3], inout PointStream<V> Out) {} // expected-error {{must be an array of 2 vertices}}
[shader("geometry")] [maxvertexcount(1)]
void streams(point V In[1], inout LineStream<V> A, inout LineStream<V> B) {} // expected-error {{only point streams}}
[shader("geometry")] [maxvertexcount(512)]
void tooMuch(point V In[1], inout PointStream<V> Out) {} // expected-error {{may emit 2048 scalars}}
[shader("geometry")] [maxvertexcount(1)]
void noStream(point V In[1]) {} // expected-error {{needs an output stream}}
[shader("geometry")] [maxvertexcount(1)]
void both(point V In[1], InputPatch<float, 2> W : W, inout PointStream<V> Out) {} // expected-error {{either a primitive or a patch}}

struct Longer { float X[2] : X; }; // expected-error {{'X' has only 1 row where it is first used}}
void reads(OutputPatch<Longer, 1> Out) {}
[shader("hull")] [domain("tri")] [partitioning("integer")] [outputtopology("point")]
[outputcontrolpoints(1)] [patchconstantfunc("reads")]
float shorter() : X { return 0; }

void factors(out float Edges[3] : SV_TessFactor, out float Inside[2] : SV_InsideTessFactor) {}
[shader("hull")] [domain("quad")] [partitioning("integer")] [outputtopology("point")]
[outputcontrolpoints(1)] [patchconstantfunc("factors")]
void quad() {} // expected-error {{needs one field with 4 values of SV_TessFactor, not 3}}
[shader("hull")] [domain("isoline")] [partitioning("integer")] [outputcontrolpoints(1)]
[outputtopology("triangle_cw")] // expected-error {{does not fit the domain "isoline"}}
[patchconstantfunc("absent")] // expected-error {{'absent' is not defined}}
void isoline() {}
