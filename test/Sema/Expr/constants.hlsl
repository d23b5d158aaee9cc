// RUN: %verify %s
#define HOLDS(E) _Static_assert(E, "")

struct Pair { int a; float b; };
static const uint2 Tile = uint2(8, 4);
static const uint3 Group = uint3(Tile.yx * 2, 1);
static const float2 Scale = Tile;
static const bool2 Wide = Tile > 4;
static const Pair Threes = (Pair)3;
static const Pair FromVector = {Tile};
static const float2 FromStruct = (float2)FromVector;
static const int Table[] = {Tile, Group};
static const int Copy[5] = Table;
static const float Half = 0.5;

groupshared float Cells[Tile.x * Tile[1]];
HOLDS(sizeof(Cells) == 128);
HOLDS(Group.x == 8 && Group.y == 16 && Group.z == 1);
HOLDS(Scale.y == 4 && (-Scale).x == -8 && (Scale + Tile)[1] == 8);
HOLDS(Wide.x && !Wide.y && (!Wide).y && ((int2)Wide).x == 1);
HOLDS(Threes.b == 3 && FromStruct.y == 4 && Copy[3] == 16);
HOLDS(int(Half.xx.y * 4) == 2);

// Literals are exact until they meet a typed operand.
HOLDS((1 << 31) > 0 && (1 << 32) - 1 == 0xffffffffu && 65536 * 65536 == 0x100000000);
HOLDS((double)0.1 == 0.1L && (double)0.1f != 0.1L && (double)(1.0 / 3) == 1.0L / 3);
HOLDS((1u << 33) == 2); // expected-warning {{modulo 32}}

struct Padded { float3 a; double b; bool c; };
struct Bits { uint a : 4; uint b : 28; uint c : 1; };
HOLDS(sizeof(bool) == 4 && sizeof(half) == 4 && sizeof(min16uint) == 4 && sizeof(float3) == 12);
HOLDS(sizeof(float3x3) == 36 && sizeof(float3[2]) == 24 && sizeof(Padded) == 32 && sizeof(Bits) == 8);
static const uint NoSize = sizeof(SamplerState); // expected-error {{has no size}}

template <uint N> uint twice() { return 2 * N; }
uint use(uint i) {
  const uint2 local = Tile + 1;
  float a[local.x];
  switch (i) {
  case Tile.x:
    return twice<Group.y>() + sizeof(a);
  }
  return 0;
}
