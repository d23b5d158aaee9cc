// RUN: %run-shader %s
// profile: cs_6_6
#include "Inputs/put.hlsli"

// Only lane 5 reports.
template <typename T> void show(T x) {
  if (WaveGetLaneIndex() == 5)
    put(x);
}

[numthreads(8, 1, 1)]
void main(uint id : SV_GroupIndex) {
  int i = int(id) - 2;
  bool odd = id & 1;
  show(WaveGetLaneIndex()); show(WaveGetLaneCount()); show(WaveIsFirstLane());
  // out: 5 8 0
  show(WaveActiveAnyTrue(odd)); show(WaveActiveAllTrue(odd)); show(WaveActiveAllEqual(int2(i, id / 8)));
  // out: 1 0  0 1
  show(WaveActiveBallot(odd)); show(WaveActiveCountBits(odd)); show(WavePrefixCountBits(odd));
  // out: 0xaa 0 0 0  4 2
  show(WaveReadLaneAt(float2x1(i, id), 7)); show(WaveReadLaneFirst(i)); show(WaveReadLaneAt(odd, 3));
  // out: 5.0 7.0  -2  1
  show(WaveActiveSum(float2(i, 1))); show(WaveActiveProduct(id + 1));
  // out: 12.0 8.0  40320
  show(WaveActiveMin(i)); show(WaveActiveMin(uint(i))); show(WaveActiveMin(float(i)));
  show(WaveActiveMax(i)); show(WaveActiveMax(uint(i)));
  // out: -2 0 -2.0  5 -1
  show(WaveActiveBitAnd(id | 8)); show(WaveActiveBitOr(id)); show(WaveActiveBitXor(id + 1));
  // out: 8 7 8
  show(WavePrefixSum(id)); show(WavePrefixProduct(id + 1.0));
  // out: 10 120.0
  show(QuadReadLaneAt(id, 2)); show(QuadReadAcrossX(id)); show(QuadReadAcrossY(id));
  show(QuadReadAcrossDiagonal(id)); show(QuadAny(id == 6)); show(QuadAll(id > 4));
  // out: 6 4 7 6 1 0
}
