// RUN: %emit -O1 %s | FileCheck %s

groupshared int tile;

// The first would be the better match, but is for another address space.
static int pick(int &, int) { return 1; }
static int pick(groupshared int &, float) { return 2; }

// CHECK-LABEL: define {{.*}}chosen
// CHECK: ret i32 2
export int chosen() { return pick(tile, 0); }
