// RUN: %emit -disable-llvm-passes %s | FileCheck %s
// RUN: %emit -O1 %s | FileCheck %s --check-prefix=VALUE

// CHECK-LABEL: define {{.*}}second
// CHECK: getelementptr {{.*}}i32, ptr addrspace(3)
// CHECK: load i32, ptr addrspace(3)
export int second(groupshared int *p) { return *(p + 1); }

static int *later(int *a, int *b) { return b > a ? b : a; }

// VALUE-LABEL: define {{.*}}position
// VALUE: ret i32 7
export int position() {
  int list[2] = {5, 7};
  return *later(list, &list[1]);
}

struct Cell {
  int value;
  Cell *address() { return this; }
  bool is(Cell *other) { return this == other && &this <= other; }
  int twice() { return this->value + (*this).value; }
};

// VALUE-LABEL: define {{.*}}throughThis
// VALUE: ret <2 x i32> <i32 8, i32 1>
export int2 throughThis() {
  Cell cell = {0};
  Cell *p = cell.address();
  p->value = 4;
  return int2(p->twice(), cell.is(p));
}
