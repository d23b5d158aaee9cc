// Temporaries go where each kind of statement needs them.
// RUN: cp %s %t.hlsl
// RUN: hlsl-migrate --to 202y --fix %t.hlsl 2> %t.log
// RUN: grep -v '^ *//' %t.hlsl | FileCheck %s
// RUN: FileCheck --check-prefix=REPORT %s < %t.log
// RUN: cp %t.hlsl %t.first && hlsl-migrate --to 202y --fix %t.hlsl && cmp %t.first %t.hlsl
// RUN: %run-shader %t.hlsl -- -HV 202y
// out: 4 2 5 3 4 12 1 7 7 8 2 2 6 1 3 5
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

struct Trio { int a, b, c; };
struct Cell {
  int v;
  // CHECK: int get() const {
  int get() { return v; }
};
cbuffer Constants : register(b2) { int4 skipped; Cell cell; };

static int calls;
int2 next() { return ++calls; }
int bump(inout int2 v) { v += 1; return v.x + v.y - 1; }
int pick(int a, int b) { return 1; }
int pick(float a, float b) { return 2; }

// CHECK: static int2 [[GLOBAL:value[0-9]+]] = next();
// CHECK-NEXT: static Trio early = {[[GLOBAL]].x, [[GLOBAL]].y, 5};
static Trio early = {next(), 5};

int viaReturn(int a[2]) { return bump((int2)a); }

[numthreads(1, 1, 1)]
void main() {
  int a[2] = {In[1], In[2]};
  // CHECK: void main
  // CHECK: int2 [[TEMP:converted[0-9]+]] = (int2)a;
  // CHECK-NEXT: int [[RESULT:result[0-9]+]] = bump([[TEMP]]);
  // CHECK-NEXT: a = (int[2])[[TEMP]];
  // CHECK-NEXT: int sum = [[RESULT]]; /* kept */
  int sum = bump((int2)a); /* kept */
  Out[0] = sum; Out[1] = a[0];
  switch (In[1]) {
  case 1:
    bump((int2)a);
    break;
  default:
    break;
  }
  Out[2] = a[0] + 2;
  Out[3] = a[0]; Out[4] = a[1];
  if (bump((int2)a) > 0) Out[5] = viaReturn(a) + 2;

  int4 wide = int4(6, 0, 0, 8);
  bump((int2)wide);
  Out[6] = wide.y; Out[7] = wide.x;
  // CHECK: bump(narrow);
  int2 narrow = 6;
  bump((int2)narrow);
  Out[8] = narrow.x; Out[9] = wide.w;

  // The first argument is read before next() changes it.
  Trio ordered = {calls, next()};
  Out[10] = ordered.a + 1; Out[11] = ordered.c;

  float3 v = In[2];
  // CHECK: lerp(v, (float3)10, (float3)0.5)
  Out[12] = max(0, lerp(v, 10, 0.5)).x;
  // CHECK: pick(sum, (int)v.x)
  Out[13] = pick(sum, v.x);
  Out[14] = cell.get() - early.b;
  Out[15] = early.c;
}

// REPORT: cast arguments: 6 rewritten, 0 left
// REPORT-NEXT: calls: 3 rewritten, 0 left
// REPORT-NEXT: const methods: 1 rewritten, 0 left
// REPORT-NEXT: initializers: 2 rewritten, 0 left
// REPORT-NEXT: parameters: 1 rewritten, 0 left
