// RUN: %emit -std=hlsl2021 -O1 %s | FileCheck %s

struct Counter {
  int value;
  int get() { return value; }
  int next() { return ++value; }
  int which() { return 1; }
  int which() const { return 2; }
};

// CHECK-LABEL: define {{.*}}onConstant
// CHECK: ret <3 x i32> <i32 6, i32 5, i32 2>
export int3 onConstant() {
  const Counter c = {5};
  int changed = c.next();
  return int3(changed, c.get(), c.which());
}
