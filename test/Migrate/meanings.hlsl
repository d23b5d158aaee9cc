// RUN: cp %s %t.hlsl
// RUN: not hlsl-migrate --fix %t.missing %t.hlsl -- -enable-16bit-types -WX 2> %t.log
// RUN: FileCheck %s < %t.log
// RUN: not hlsl-migrate --check %t.hlsl -- -enable-16bit-types
// RUN: %run-shader %t.hlsl -- -HV 202x
// flags: -enable-16bit-types
// out: 5 16384 5 5 16896
// CHECK: error: {{.*}}missing
RWStructuredBuffer<int> Out : register(u1);

struct B { int a; void set() { a = 5; } };
struct D : B { int b; };
struct Outer { B inner; };
groupshared D Shared;
int which(half) { return 0; }
int which(float) { return 1; }

void listed(int i, half h) {
  // CHECK: .hlsl:[[@LINE+1]]:{{.*}} left: this gives {{.*}} in HLSL 2021
  Out[4] = (1 << 31) / 2 > 0;
  // CHECK: .hlsl:[[@LINE+1]]:{{.*}} left: this literal makes '<' unsigned
  Out[5] = i < 0x80000000;
  // CHECK: .hlsl:[[@LINE+1]]:{{.*}} left: the literals of HLSL 202x choose another overload
  Out[6] = which(h * 2.0);
  // CHECK: .hlsl:[[@LINE+1]]:{{.*}} left: non-const method 'set' runs on a copy
  ((B)i).set();
}
// CHECK: calls: 5 rewritten, 0 left
// CHECK: changed meanings: 0 rewritten, 4 left

[numthreads(1, 1, 1)]
void main() {
  D d = {1, 2};
  ((B)d).set();
  Out[0] = d.a;
  Out[1] = asfloat16(0x4000);
  ((B)Shared).set();
  Out[2] = Shared.a;
  Outer o = {1};
  ((Outer)o).inner.set();
  Out[3] = o.inner.a;
  Out[4] = asint16(3);
}
