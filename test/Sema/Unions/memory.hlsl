// RUN: %run-shader %s
// bind u2: 0..15
// bind u3: 0*8
// expect u2: 0 1 2 3 4 5 6 7 8 9 10 11 12 13 1.5 18
// expect u3: 4 _ 6 7
// out: 0.0 1.0 2.0 3.0 10 7 6 24 4
RWStructuredBuffer<uint> Out : register(u1);

union Tile { float f[4]; uint u[4]; };
union Sum { float f; uint u; };
struct Item { int tag; union { uint64_t wide; struct { float f; uint u; }; }; };
groupshared Tile Shared;
groupshared Sum Total;
RWStructuredBuffer<Item> Items : register(u2);
RWByteAddressBuffer Raw : register(u3);

void set(groupshared float &To, float Value) { To = Value; }

[numthreads(4, 1, 1)]
void main(uint Thread : SV_GroupIndex) {
  set(Shared.f[Thread], Thread);
  if (Thread == 0)
    Total.f = 0;
  GroupMemoryBarrierWithGroupSync();
  Out[Thread] = Shared.u[Thread];
  InterlockedAdd(Total.u, Thread + 1);
  GroupMemoryBarrierWithGroupSync();
  if (Thread != 0)
    return;
  Out[4] = Total.u;
  Out[5] = Items[1].wide >> 32;
  Item Copy = Items[1];
  Out[6] = asuint(Copy.f);
  Items[3].f = 1.5;
  InterlockedAdd(Items[3].u, 3);
  Raw.Store(0, Copy);
  Out[7] = sizeof(Item) + __builtin_offsetof(Item, f);
  Out[8] = Raw.Load<Sum>(0).u;
}
