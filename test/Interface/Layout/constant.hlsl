// Word i of a buffer holds i, so each value read is an offset in words.
// RUN: %run-shader %s
// out: 0 1 4 6 8 12 13 16 20 21
// out: 24 28 25 33 36 39
// out: 5 2 8

struct Inner { uint A; };
cbuffer Packed : register(b2) {
  uint Scalar;
  uint2 Fits;
  uint2 WouldStraddle;
  uint After;
  uint Array[2];
  uint InArrayTail;
  Inner Structs[2];
  uint InStructTail;
  column_major uint2x2 Columns;
  row_major uint2x3 Rows;
  uint InMatrixTail;
};
cbuffer Placed : register(b3) {
  uint Early : packoffset(c0.z);
  uint Late : packoffset(c1.y);
  Inner Struct : packoffset(c2);
};
RWStructuredBuffer<uint> Out : register(u1);

[numthreads(1, 1, 1)]
void main() {
  uint Values[] = {Scalar, Fits.x, WouldStraddle.x, After, Array, InArrayTail,
                   Structs, InStructTail,
                   Columns[0][0], Columns[0][1], Columns[1][0],
                   Rows[0][1], Rows[1][0], InMatrixTail,
                   Late, Early, Struct.A};
  for (uint I = 0; I != 19; ++I)
    Out[I] = Values[I];
}
