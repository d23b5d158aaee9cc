// RUN: %emit -disable-llvm-passes %s | FileCheck %s

groupshared int tile;

template <typename T> T addTo(T &to, T value) {
  T old = to;
  to += value;
  return old;
}

// CHECK: call {{.*}}i32 {{.*}}addTo{{.*}}(ptr addrspace(3) {{.*}}@tile, i32 {{.*}}1)
export int add() { return addTo(tile, 1); }

// CHECK-LABEL: define {{.*}}addTo
// CHECK: %old = alloca i32
// CHECK: load i32, ptr addrspace(3)
// CHECK: store i32 {{.*}}, ptr addrspace(3)
