// RUN: %emit -O1 %s | FileCheck %s

// CHECK-LABEL: define {{.*}}regrouped
// CHECK: ret <2 x i32> <i32 3, i32 4>
export int2 regrouped() {
  int flat[4] = {1, 2, 3, 4};
  int2 pairs[2] = flat;
  return pairs[1];
}

static int clear(int copy[2]) { return copy[0] = 0; }

// CHECK-LABEL: define {{.*}}copied
// CHECK: ret i32 12
export int copied() {
  int first[2] = {5, 7};
  int second[] = first;
  first[1] = clear(second);
  return second[0] + second[1];
}
