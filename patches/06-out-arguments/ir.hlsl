// RUN: %emit -w -disable-llvm-passes %s | FileCheck %s
// RUN: %emit -w -O1 %s | FileCheck %s --check-prefix=VALUE

struct Base { int x; };
struct Derived : Base { int y; };
static void scale(inout float v) { v *= 2.5; }
static void raise(inout Base b) { b.x += 10; }
static void fill(out int2 v) { v = int2(3, 4); }

// CHECK-LABEL: define {{.*}}converted
// CHECK: sitofp i32 {{.*}} to float
// CHECK: call void {{.*}}scale
// CHECK: fptosi float {{.*}} to i32
// VALUE-LABEL: define {{.*}}converted
// VALUE: ret i32 7
export int converted() {
  int i = 3;
  scale(i);
  return i;
}

// VALUE-LABEL: define {{.*}}once
// VALUE: ret <3 x i32> <i32 1, i32 5, i32 4>
export int3 once() {
  int list[2] = {2, 4}, i = 0;
  scale(list[i++]);
  return int3(i, list[0], list[1]);
}

// VALUE-LABEL: define {{.*}}basePart
// VALUE: ret <2 x i32> <i32 11, i32 2>
export int2 basePart() {
  Derived d = {1, 2};
  raise(d);
  return int2(d.x, d.y);
}

// VALUE-LABEL: define {{.*}}swizzled
// VALUE: ret <3 x i32> <i32 4, i32 0, i32 3>
export int3 swizzled() {
  int3 v = 0;
  fill(v.zx);
  return v;
}
