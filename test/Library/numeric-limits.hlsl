// RUN: %run-shader %s
// RUN: %run-shader %s -- -enable-16bit-types
// out: 0x7f7fffff 0x00800000 0xff7fffff 0x34000000 0x7f800000 0xff800000 0x7fc00000 1
// out: 2147483647 -2147483648 0xffffffff 0 65504.0 32767 0x7f7fffff 42
RWStructuredBuffer<uint> Out : register(u1);
using Limits = hlsl::numeric_limits<float>;

static_assert(numeric_limits<uint64_t>::max() == 0xffffffffffffffffull, "");
static_assert(numeric_limits<double>::max() > 1e308l, "");
static_assert(numeric_limits<bool>::max() && !numeric_limits<bool>::min(), "");

struct Fixed { int Raw; };
template <> struct hlsl::numeric_limits<Fixed> {
  static int max() { return 42; }
};

groupshared float Shared;
template <class T> void saturateAll(T &X) { X = numeric_limits<T>::max(); }

[numthreads(1, 1, 1)]
void main() {
  Out[0] = asuint(Limits::max());
  Out[1] = asuint(Limits::min());
  Out[2] = asuint(Limits::lowest());
  Out[3] = asuint(Limits::epsilon());
  Out[4] = asuint(Limits::infinity());
  Out[5] = asuint(Limits::negative_infinity());
  Out[6] = asuint(Limits::quiet_NaN());
  Out[7] = asuint(Limits::denorm_min());
  Out[8] = numeric_limits<int>::max();
  Out[9] = numeric_limits<const int>::lowest();
  Out[10] = numeric_limits<uint>::max();
  Out[11] = numeric_limits<int>::infinity();
  Out[12] = asuint((float)numeric_limits<min16float>::max());
  Out[13] = numeric_limits<min16int>::max();
  saturateAll(Shared);
  Out[14] = asuint(Shared);
  Out[15] = numeric_limits<Fixed>::max();
}
