// RUN: %run-shader %s
// RUN: %run-shader %s -- -HV 2021
// targets: spirv
// out: 28 6 -4 1 1 3 48 2 3 8 7 1

static const uint Subgroup = 3;
enum class Group { Reduce, InclusiveScan };

template <typename T>
[[vk::ext_capability(/*GroupNonUniformArithmetic*/ 63)]]
[[vk::ext_instruction(/*OpGroupNonUniformIAdd*/ 349)]]
T groupAdd(uint scope, [[vk::ext_literal]] Group operation, T value);

[[vk::ext_instruction(/*SMin*/ 39, "GLSL.std.450")]]
int signedMin(int a, int b);

struct Sum { uint low, carry; };
[[vk::ext_instruction(/*OpIAddCarry*/ 149)]] Sum addWithCarry(uint a, uint b);

struct Parts { float fraction; int exponent; };
[[vk::ext_instruction(/*FrexpStruct*/ 52, "GLSL.std.450")]] Parts split(float x);

[[vk::ext_instruction(/*OpTranspose*/ 84)]] float3x2 flip(float2x3 m);

struct Nested { bool flag; int list[2]; };
template <typename T> [[vk::ext_instruction(/*OpCopyObject*/ 83)]] T copy(T value);

[[vk::ext_builtin_input(/*LocalInvocationIndex*/ 29)]] static const uint Index;
[[vk::ext_builtin_input(/*SubgroupSize*/ 36)]] static const uint Lanes;
[[vk::ext_builtin_input(/*NumWorkgroups*/ 24)]] static const uint3 Groups;

RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

[numthreads(8, 1, 1)]
void main(uint index : SV_GroupIndex) {
  // The lanes that take no part below still count here.
  uint total = groupAdd(Subgroup, Group::Reduce, Index);
  int prefix = groupAdd(Subgroup, Group::InclusiveScan, In[index]);
  if (index != 3)
    return;
  Out[0] = total;
  Out[1] = prefix;
  Out[2] = signedMin(-In[4], In[1]);
  Sum sum = addWithCarry(~0u, In[2]);
  Out[3] = sum.low;
  Out[4] = sum.carry;
  Out[5] = split(In[6]).exponent;
  Out[6] = split(In[6]).fraction * 64;
  Out[7] = flip(float2x3(In[1], In[2], 0, 0, 0, 0))[1][0];
  Nested nested = {true, In[1], In[2]};
  nested = copy(nested);
  Out[8] = nested.flag + nested.list[1];
  Out[9] = Lanes;
  Out[10] = WaveGetLaneCount() - 1;
  Out[11] = Groups[In[1]];
}
