// A literal has the sign that DXC gives it, which decides minima and maxima.
// RUN: %run-shader %s
// profile: cs_6_6
// bind u2: -1l -1l -1l -1
// expect u2: 7l -1l -1l -1
RWByteAddressBuffer Bytes : register(u2);

[numthreads(1, 1, 1)]
void main() {
  Bytes.InterlockedMax64(0, 7);
  Bytes.InterlockedMin64(8, 7);
  Bytes.InterlockedMax64(16, 0x100000000);
  Bytes.InterlockedMax(24, 7);
}
