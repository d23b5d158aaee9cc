// RUN: split-file %s %t
// RUN: %validate-shader %t/source.hlsl
// RUN: %validate-shader %t/reference.hlsl
// RUN: %validate-shader %t/literal.hlsl
// RUN: %validate-shader %t/words.hlsl
// RUN: %validate-shader %t/input.hlsl
// RUN: %validate-shader %t/directx.hlsl
// RUN: not %clang_dxc -T cs_6_0 %t/name.hlsl 2>&1 | FileCheck %s

//--- source.hlsl
// targets: spirv
[[vk::ext_instruction(61)]] int load([[vk::ext_reference]] int place);
[[vk::ext_instruction(70000)]] void huge(); // error
[[vk::ext_instruction(83)]] float1x3 row();
struct S {
  [[vk::ext_instruction(0)]] void method(); // error
};
[[vk::ext_builtin_input(24)]] static uint3 NotConst;         // error
[[vk::ext_builtin_output(5014)]] static const int NotOutput; // error
vk::SpirvOpaqueType<26> Unbound;                             // error

[numthreads(1, 1, 1)]
void main() {
  float real = NotConst.x + NotOutput;
  load(1);    // error
  load(real); // error
  huge();
  row(); // error
  S s;
  s.method();
  (void)Unbound;
  vk::SpirvOpaqueType<21, vk::Literal<bool> > bad; // error
}

//--- reference.hlsl
// targets: spirv
struct Pair { int a, b; };
[[vk::ext_instruction(61)]] Pair load([[vk::ext_reference]] Pair place);
[numthreads(1, 1, 1)]
void main() {
  Pair pair = {1, 2};
  load(pair); // error
}

//--- literal.hlsl
// targets: spirv
[[vk::ext_instruction(81)]] int extract(int2 from, [[vk::ext_literal]] uint index);
RWStructuredBuffer<int> Out;
[numthreads(1, 1, 1)]
void main(uint index : SV_GroupIndex) {
  Out[0] = extract(index, index); // error
}

//--- words.hlsl
// targets: spirv
typedef vk::SpirvType<20, 4, 4> Inline;
union Union {
  Inline member; // error
};
ByteAddressBuffer Bytes;
[numthreads(1, 1, 1)]
void main() {
  Bytes.Load<Inline>(0); // error
}

//--- input.hlsl
// targets: spirv
// profile: ps_6_0
void main(vk::SpirvType<20, 4, 4> input : INPUT) {} // error

//--- directx.hlsl
// targets: dxil
[[vk::ext_instruction(0)]] void unused();
[[vk::ext_instruction(0)]] void nothing();                // error
[[vk::ext_builtin_input(24)]] static const uint3 Groups;  // error
[[vk::ext_decorate(19)]] RWStructuredBuffer<uint> Out;    // error
[[vk::ext_capability(39)]]                                // error
[[vk::spvexecutionmode(9)]]                               // error
[numthreads(1, 1, 1)]
void main() {
  nothing();
  [[vk::ext_storage_class(6)]] uint local = Groups.x; // error
  Out[0] = local;
}

//--- name.hlsl
[numthreads(1, 1, 1)]
void main() {
  // CHECK: name.hlsl:[[#]]:7: fatal error: 'vk::RawBufferStore' is not supported on DirectX
  vk::RawBufferStore(0, 1);
}
