// RUN: cp %s %t.hlsl
// RUN: hlsl-migrate --to 202y --fix %t.hlsl 2> %t.log
// RUN: grep -v ^// %t.hlsl | FileCheck %s
// RUN: %run-shader %s
// RUN: %run-shader %t.hlsl -- -HV 202y
// out: 1 1 1 1 1 1 1 1 1 1 1 2 1 1 7
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

static int g, seen, copies;
struct Init { int v; Init() : v(g) {} };
struct Default { int w; int v = g; };
struct Inner { Init member; };
struct Drop { ~Drop() { seen = g; } };
struct Convert { operator int() const { return g; } };
struct Assign { int v; void operator=(const Assign &) { v = g; } };
struct Base { int v; Base(int) : v(g) {} };
struct Heir : Base { using Base::Base; };
struct Counted { int v; Counted() {} Counted(const Counted &) { ++copies; } void operator=(const Counted &) { ++copies; } };
union Both { int a; int b; };

// CHECK-COUNT-14: (inout
// CHECK: void plain(int &a)
int byConstructor(inout int a) { a += 10; Init z; return z.v; }
int byDefault(inout int a) { a += 10; Default z = {0}; return z.v; }
int byMember(inout int a) { a += 10; Inner z[2]; return z[1].member.v; }
int byDestructor(inout int a) { a += 10; { Drop z; } return seen; }
int byConversion(inout int a) { a += 10; Convert z; int v[1] = {z}; return v[0]; }
int byAssignment(inout int a) { a += 10; Assign x[1], y[1] = {0}; x = y; return x[0].v; }
int byHeir(inout int a) { a += 10; return Heir(0).v; }
int byLambda(inout int a) { a += 10; return [](auto) { return g; }(0); }
template <class F> int byCapture(inout int a, F f) { a += 10; return f(); }
int inGeneric(inout int a) { a += 10; return g; }
int byUnion(inout int a, const int &b) { a += 10; return b; }
void byCopy(inout Counted c) {}
int inLambda(inout int a, const int &b) { a += 10; return b; }
struct Own { int v; int method(inout int a) { a += 10; return v; } };
void plain(inout int a) { Default z = {0, 0}; a = 7; }
groupshared Own Shared;

[numthreads(1, 1, 1)]
void main() {
  g = 1; Out[0] = byConstructor(g);
  g = 1; Out[1] = byDefault(g);
  g = 1; Out[2] = byMember(g);
  g = 1; Out[3] = byDestructor(g);
  g = 1; Out[4] = byConversion(g);
  g = 1; Out[5] = byAssignment(g);
  g = 1; Out[6] = byHeir(g);
  g = 1; Out[7] = byLambda(g);
  int l = 1;
  Out[8] = byCapture(l, [&] { return l; });
  g = 1; Out[9] = [](auto) { return inGeneric(g); }(0);
  Both both = {1};
  Out[10] = byUnion(both.a, both.b);
  Counted c;
  byCopy(c);
  Out[11] = copies;
  l = 1;
  Out[12] = [&](const int &r) { return inLambda(l, r); }(l);
  Shared.v = 1;
  Out[13] = Shared.method(Shared.v);
  plain(l);
  Out[14] = l;
}
