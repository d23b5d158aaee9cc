// RUN: %verify %s -verify-ignore-unexpected=note

struct Holder { Texture2D texture; };
template <typename T> struct Wrapper {
  Buffer<T> buffer; // expected-error {{the element of a 'Buffer' must be a scalar or a vector of at most 16 bytes, not 'Holder'}}
};

vector<float, 5> tooLong; // expected-error {{a vector has 1 to 4 components, not 5}}
matrix<float, 2, 0> empty; // expected-error {{a matrix has 1 to 4 rows and columns, not 0}}
vector<float2, 2> nested; // expected-error {{the components of a vector must be scalars}}
Texture2D<double4> tooWide; // expected-error {{at most 16 bytes}}
Wrapper<Holder> wrapped;
StructuredBuffer<Holder> holders; // expected-error {{a 'StructuredBuffer' cannot hold 'Holder', which contains a resource}}
StructuredBuffer<void> nothing; // expected-error {{which is not data}}
StructuredBuffer bare; // expected-error {{deduction of template arguments}} expected-note@* 1+ {{}}
ConstantBuffer<float4> loose; // expected-error {{a 'ConstantBuffer' must hold a struct}}
FeedbackTexture2D<2> feedback; // expected-error {{takes SAMPLER_FEEDBACK_MIN_MIP or}}
void tooMany(InputPatch<float4, 33> patch); // expected-error {{at most 32 control points}}
Texture2d misspelt; // expected-error {{did you mean 'Texture2D'?}}

// A shader's own specialization is no resource.
struct Plain { int number; };
template <> struct hlsl::ConstantBuffer<Plain> {};
int read(ConstantBuffer<Plain> own) { return own.number; } // expected-error {{no member named 'number'}}

Texture2D texture;
TextureCube cube;
StructuredBuffer<int> numbers;
RWStructuredBuffer<int> writable;
RWByteAddressBuffer bytes;
SamplerState plain;
SamplerComparisonState comparing;

void calls(float3 v, Holder holder) {
  v = saturat(v); // expected-error {{did you mean 'saturate'?}}
  v = lerp(v, v); // expected-error {{no matching function}}
  v = abs(holder); // expected-error {{no matching function}}
  v = cross(v.xy, v); // expected-error {{no matching function}}
  abs<float3>(v); // expected-error {{no matching function}}
  v.x = abs; // expected-error {{}}
  texture.Sample(comparing, v.xy); // expected-error {{no matching member function}}
  cube.Load(0); // expected-error {{no member named 'Load'}}
  cube.mips[0][uint3(v)]; // expected-error {{no member named 'mips'}}
  texture[uint2(v.xy)] = 1; // expected-error {{cannot assign}}
  numbers[0] = 1; // expected-error {{cannot assign}}
  InterlockedAdd(numbers[0], 1); // expected-error {{no matching function}}
  InterlockedAdd(writable[0] + 1, 1); // expected-error {{no matching function}}
  bytes.Store(0, holder); // expected-error {{cannot hold 'Holder'}}
  holder = bytes.Load<Holder>(0); // expected-error {{cannot hold 'Holder'}}
  SamplerState wrong = ResourceDescriptorHeap[0]; // expected-error {{no viable conversion}}
  int index = ResourceDescriptorHeap[0]; // expected-error {{}}
}
