// RUN: %emit -disable-llvm-passes %s | FileCheck %s
// RUN: %emit -O1 %s | FileCheck %s --check-prefix=VALUE

static int where(int &) { return 1; }
static int where(groupshared int &) { return 2; }

struct Cell {
  int value;
  int find() { return where(value); }
  int &get() { return value; }
  void later();
};
groupshared Cell shared;

// CHECK-LABEL: define {{.*}}found
// CHECK: call {{.*}} @_ZN4Cell4findEv(
// CHECK: call {{.*}} [[FIND:@_ZNU3AS34Cell4findEv]](
// VALUE-LABEL: define {{.*}}found
// VALUE: ret <2 x i32> <i32 1, i32 2>
export int2 found() {
  Cell local = {0};
  int first = local.find();
  return int2(first, shared.find());
}

// VALUE-LABEL: define {{.*}}inPlace
// VALUE: store i32 13, ptr addrspace(3) @shared
// VALUE: ret i32 13
export int inPlace() {
  shared.get() = 1;
  shared.get() += 2;
  shared.later();
  return shared.value;
}

void Cell::later() { value += 10; }
