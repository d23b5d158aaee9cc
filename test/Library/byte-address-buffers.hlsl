// RUN: %run-shader %s
// flags: -enable-16bit-types
// bind u3: 0*24
#include "Inputs/put.hlsli"

ByteAddressBuffer Words : register(t2);
RWByteAddressBuffer Written : register(u3);

struct Base { uint16_t small; };
struct Record : Base {
  int2 pairs[2];
  uint64_t large;
  bool flag;
};
struct Matrices {
  row_major int2x2 byRows;
  column_major int2x2 byColumns;
};

template <typename T> T fetch(uint address) { return Words.Load<T>(address); }

[numthreads(1, 1, 1)]
void main() {
  uint size;
  Words.GetDimensions(size);
  put(size); put(Words.Load(4)); put(Words.Load2(8)); put(Words.Load3(12)); put(Words.Load4(16));
  // out: 256 1  2 3  3 4 5  4 5 6 7
  Record r = fetch<Record>(8);
  put(uint(r.small)); put(r.pairs[1]); put(uint2(r.large, r.large >> 32)); put(r.flag);
  // out: 2  5 6  8 9  1
  Matrices m = Words.Load<Matrices>(0);
  put(m.byRows); put(m.byColumns); put(Words.Load<int2x3>(0)); put(Words.Load<int[3]>(4)[2]);
  // dxil out: 0 1 2 3  4 6 5 7  0 1 2 3 4 5  3
  // spirv out: 0 2 1 3  4 6 5 7  0 2 4 1 3 5  3

  put(Words.Load<int1x3>(4)); put(Words.Load<int2x1>(4));
  // out: 1 2 3  1 2

  Written.Store(0, 7);
  Written.Store(4, 1.5);
  Written.Store2(8, 2);
  Written.Store3(16, uint3(3, 4, 5));
  Written.Store<half2>(28, half2(1, 2));
  Written.Store4(32, int4(6, 7, 8, 9));
  Written.Store(48, m);
  Written.Store(80, r.pairs);
  // expect u3: 7 1.5 2 2 3 4 5 1.0h 2.0h 6 7 8 9 0..7 3 4 5 6
}
