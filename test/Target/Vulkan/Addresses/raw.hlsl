// RUN: %run-shader %s
// RUN: %run-shader %s -- -HV 2021 -fspv-target-env=vulkan1.0
// targets: spirv
// bind t4: &u2 &u3
// bind u2: 7 0 2.5d 1.0 2.0 3.0 4.0 0x1f3 1
// bind u3: 0*12
// out: 7 2.5 4.0 19 15 1 3.0
// expect u3: 8 1 0.5d 4.0 3.0 2.0 1.0 0x1f4 0

struct Record {
  int number;
  bool unused;
  double real;
  row_major float2x2 square;
  uint low : 5;
  uint high : 4;
  bool flag;
};

StructuredBuffer<uint64_t> Addresses : register(t4);
RWByteAddressBuffer Out : register(u1);

[numthreads(1, 1, 1)]
void main() {
  uint64_t from = Addresses[0], to = Addresses[1];
  Out.Store(0, vk::RawBufferLoad(from));
  Out.Store<float>(4, vk::RawBufferLoad<double>(from + 8, 8));
  Out.Store<float>(8, vk::RawBufferLoad<float4>(from + 16).w);
  Record r = vk::RawBufferLoad<Record>(from);
  Out.Store2(12, uint2(r.low, r.high));
  Out.Store(20, vk::RawBufferLoad<bool>(from + 36));
  Out.Store<float>(24, r.square[1][0]);

  r.low++;
  r.flag = false;
  vk::RawBufferStore(to, r);
  vk::RawBufferStore(to, vk::RawBufferLoad<int>(to) + 1);
  vk::RawBufferStore<bool>(to + 4, true);
  vk::RawBufferStore<double>(to + 8, 0.5, 8);
  vk::RawBufferStore(to + 16, vk::RawBufferLoad<float4>(to + 16).wzyx, 16);
}
