// Faults that show without optimizing, each at its line.
// RUN: %clang_cc1 -triple dxil-pc-shadermodel6.6-library -fsyntax-only -verify %s
#define MESH [shader("mesh")] [outputtopology("triangle")] [numthreads(1, 1, 1)]
struct Vertex { float4 position : SV_Position; };
struct Face { uint id : SV_PrimitiveID; };
template <int N> struct Words { uint words[N]; };
template <int N> struct Rows { float4 rows[N] : ROW; };

[shader("mesh")] [numthreads(1, 1, 1)]
void noTopology() {} // expected-error {{a mesh shader needs the attribute 'outputtopology'}}

[shader("mesh")] [numthreads(1, 1, 1)]
[outputtopology("point")] // expected-warning {{Direct3D cannot draw}}
void points(out indices uint i[1]) {} // expected-error {{needs the output topology}}

[shader("mesh")] [numthreads(1, 1, 1)]
[outputtopology("point")] // expected-warning {{Direct3D cannot draw}}
void asInDXC(out indices uint3 i[1]) {}

[shader("amplification")]
[numthreads(16, 16, 1)] // expected-error {{256 threads, but at most 128}}
[WaveSize(32)] // expected-error {{only a compute shader}}
void crowded(uint view : SV_ViewID) {} // expected-error {{'SV_ViewID' is not allowed}}

[shader("vertex")]
void wrongStage(out vertices Vertex v[3]) {} // expected-error {{a vertex shader cannot have a 'vertices' parameter}}

MESH void directions(vertices Vertex v[3],   // expected-error {{must be 'out'}}
                     inout payload Face p) {} // expected-error {{must be 'in'}}

MESH void twice(out vertices Vertex a[3],
                out vertices Vertex b[3]) {} // expected-error {{only one 'vertices'}}

MESH void shapes(out vertices Vertex v,    // expected-error {{needs an array}}
                 out indices uint2 i[2],   // expected-error {{the indices of a triangle must be a 'uint3'}}
                 out primitives Face f[3], // expected-error {{the same size, not 2 and 3}}
                 in payload uint p) {}     // expected-error {{struct}}

MESH void many(out vertices Vertex v[257]) {} // expected-error {{1 to 256 vertices, not 257}}

MESH void plain(out float4 p : SV_Position) { p = 0; } // expected-error {{is not allowed}}

struct Smooth { linear float shade : SHADE; }; // expected-error {{cannot be interpolated}}
MESH void smooth(out primitives Smooth s[1]) {}

MESH void misplaced(out vertices uint v[1] : SV_PrimitiveID) {} // expected-error {{not allowed on a mesh shader vertex}}

MESH void large(in payload Words<4097> p) {} // expected-error {{takes 16388 bytes; the limit is 16384}}

MESH void rows(out vertices Rows<17> v[1], out primitives Rows<16> f[1]) {} // expected-error {{33 registers together}}

MESH void bytes(out vertices Rows<9> v[225]) {} // expected-error {{the outputs take 36864 bytes}}

MESH void total(out vertices Rows<8> v[256], in payload Words<4096> p) {} // expected-error {{and the payload take 49152 bytes}}

[shader("amplification")] [numthreads(1, 1, 1)]
void sendsTooMuch() {
  DispatchMesh(1, 1, 1, (Words<4097>)0); // expected-error {{takes 16388 bytes}}
}
