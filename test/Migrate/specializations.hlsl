// RUN: cp %s %t.hlsl
// RUN: hlsl-migrate --to 202y --fix %t.hlsl 2> %t.log
// RUN: grep -v ^// %t.hlsl | FileCheck %s
// RUN: FileCheck --check-prefix=LOG %s < %t.log
// RUN: %run-shader %t.hlsl -- -HV 202y
// out: 7 1 8 3
RWStructuredBuffer<int> Out : register(u1);

// CHECK: void f(T &a)
// CHECK: void f<int>(int &a)
template <class T> void f(out T a) { a = 1; }
template <> void f<int>(out int a) { a = 7; }

// CHECK: void set(T &a)
// CHECK: S<int>::set(int &a)
template <class T> struct S { void set(out T a) { a = 1; } };
template <> void S<int>::set(out int a) { a = 8; }

// The rewrite would break the explicit instantiation, and stops no other.
// CHECK: void g(out T a)
// LOG: left: '{{.*}}.hlsl' would not compile after the rewrite
template <class T> void g(out T a) { a = 3; }
template void g<int>(out int a);

[numthreads(1, 1, 1)]
void main() {
  int i;
  float x;
  f(i);
  Out[0] = i;
  f(x);
  Out[1] = x;
  S<int> s;
  s.set(i);
  Out[2] = i;
  g(i);
  Out[3] = i;
}
