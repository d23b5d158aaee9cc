// RUN: %run-shader %s
// RUN: %run-shader %s -- -HV 2021
// targets: spirv
// bind t4: &u2
// bind u2: 5 -6 &u2+16  7 8 0l
// out: 8 -28 7 9 14 11 4 4 -6 7
// expect u2: 5 -6 _ _ 12 8

template <uint Value> using Literal = vk::Literal<vk::integral_constant<uint, Value> >;
template <uint Class, typename T>
using Pointer = vk::SpirvOpaqueType</*OpTypePointer*/ 32, Literal<Class>, T>;
template <typename T>
using DevicePointer = vk::SpirvType<32, 8, 8, Literal</*PhysicalStorageBuffer*/ 5349>, T>;

template <typename T> [[vk::ext_instruction(/*OpAtomicIAdd*/ 234)]]
T atomicAdd([[vk::ext_reference]] T place, uint scope, uint semantics, T value);
template <typename T> [[vk::ext_instruction(/*OpLoad*/ 61)]]
T load([[vk::ext_reference]] T place);
template <typename T> [[vk::ext_instruction(/*OpStore*/ 62)]]
void store([[vk::ext_reference]] T place, T value);
template <typename T> [[vk::ext_instruction(/*OpCopyObject*/ 83)]]
Pointer</*Function*/ 7, T> addressOf([[vk::ext_reference]] T place);
template <typename T> [[vk::ext_instruction(62)]]
void storeAt(Pointer<7, T> pointer, T value);

template <typename T> [[vk::ext_instruction(61)]]
T loadFrom(DevicePointer<T> pointer, [[vk::ext_literal]] uint aligned = 2,
           [[vk::ext_literal]] uint bytes = 8);
template <typename T> [[vk::ext_instruction(62)]]
void storeTo(DevicePointer<T> pointer, T value, [[vk::ext_literal]] uint aligned = 2,
             [[vk::ext_literal]] uint bytes = 8);
template <typename To, typename From> [[vk::ext_instruction(/*OpBitcast*/ 124)]]
To bitCast(From value);

// This `inout` makes no copy.
void add([[vk::ext_reference]] inout int place, int value) {
  atomicAdd(place, /*Device*/ 1, 0, value);
}

struct Link { uint a; int b; DevicePointer<Link> next; };

StructuredBuffer<uint64_t> Addresses : register(t4);
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);
groupshared int Shared[2];
static uint Counter = 3;
[[vk::ext_storage_class(/*Private*/ 6)]] static Link Declared;

[numthreads(8, 1, 1)]
void main(uint index : SV_GroupIndex) {
  if (index == 0)
    Shared[1] = 0;
  GroupMemoryBarrierWithGroupSync();
  add(Out[0], 1);
  add(Shared[In[1]], -In[index]);
  GroupMemoryBarrierWithGroupSync();
  if (index != 0)
    return;
  Out[1] = Shared[1];

  // The passes must not keep these in registers across an instruction.
  int local = 1;
  store(local, In[7]);
  Out[2] = local;
  local += 2;
  Out[3] = load(local);
  Pointer<7, int> escaped = addressOf(local);
  local = 0;
  storeAt(escaped, In[14]);
  Out[4] = local;
  store(Counter, load(Counter) + 8);
  Out[5] = Counter;
  int4 components = 0;
  store(components.z, In[4]);
  Out[6] = components.z + components.x;
  store(Declared.b, In[4]);
  Out[7] = Declared.b;

  DevicePointer<Link> head = bitCast<DevicePointer<Link> >(Addresses[0]);
  Link link = loadFrom(head);
  Out[8] = link.b;
  DevicePointer<Link> chosen = In[1] ? link.next : head;
  link = loadFrom(chosen);
  Out[9] = link.a;
  link.a += 5;
  storeTo(chosen, link);
}
