// RUN: %emit -disable-llvm-passes %s | FileCheck %s
// RUN: %emit -O1 %s | FileCheck %s --check-prefix=VALUE

groupshared int tile[4];
RWStructuredBuffer<int> data;
cbuffer Constants { int limit; };

// CHECK: define {{.*}}inGroup{{.*}}(ptr addrspace(3) {{.*}}%v)
// CHECK: store i32 1, ptr addrspace(3)
export void inGroup(groupshared int &v) { v = 1; }
void asParameter(groupshared int v);
void inBuffer(hlsl_device int &v);
void inConstants(const hlsl_constant int &v);

// CHECK-LABEL: define {{.*}}spaces
// CHECK: call void {{.*}}asParameter{{.*}}(ptr addrspace(3) {{.*}}@tile
// CHECK: [[ELEMENT:%.*]] = call {{.*}}RWStructuredBuffer
// CHECK: call void {{.*}}inBuffer{{.*}}[[ELEMENT]])
// CHECK: call void {{.*}}inConstants{{.*}}(ptr addrspace(2) {{.*}}@limit)
export void spaces() {
  asParameter(tile[0]);
  inBuffer(data[0]);
  inConstants(limit);
}

static int aliased(int &a, int &b) {
  a = 1;
  b = 2;
  return a;
}
static int &last(int (&list)[2]) { return list[1]; }

// Unlike `inout`, a reference is the object.
// VALUE-LABEL: define {{.*}}same
// VALUE: ret <2 x i32> <i32 2, i32 7>
export int2 same() {
  int x = 0, list[2] = {0, 0};
  int &r = last(list);
  r = 7;
  return int2(aliased(x, x), list[1]);
}

struct Base { int x; };
struct Derived : Base {
  void set() { x = 5; }
};

// A cast to a reference makes no copy.
// VALUE-LABEL: define {{.*}}inPlace
// VALUE: ret i32 5
export int inPlace() {
  Derived d = {0};
  Base &b = d;
  static_cast<Derived &>(b).set();
  return d.x;
}
