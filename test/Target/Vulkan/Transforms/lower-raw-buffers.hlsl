// Every width goes through 32-bit words, at any offset that it may have.
// RUN: %run-shader %s
// flags: -enable-16bit-types
// profile: cs_6_6
// in: 0x22221111 0x44443333 0x66665555 0x88887777 2
// out: 0x2222 0x3333 0x4444 0xabcd0000 0x66665555 0x88887777 0x00011234 0x2
// out: 0x22221111 0x44443333 0x00040003
RWByteAddressBuffer In : register(u0);
RWByteAddressBuffer Out : register(u1);

[numthreads(1, 1, 1)]
void main() {
  uint Two = In.Load(16);
  Out.Store3(0, In.Load<uint16_t3>(Two));
  Out.Store<uint16_t>(12 + Two, 0xabcd);
  Out.Store<uint64_t>(16, In.Load<uint64_t>(8));
  Out.Store<uint16_t>(24, 0x1234);
  Out.Store<uint16_t2>(24 + Two, uint16_t2(1, 2));
  Out.Store<uint16_t4>(32, In.Load<uint16_t4>(0));
  Out.Store<uint16_t2>(20 * Two, uint16_t2(3, 4));
}
