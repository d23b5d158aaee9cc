// RUN: %emit -std=hlsl202x -O1 %s | FileCheck %s
// RUN: not %emit -std=hlsl2021 %s 2>&1 | FileCheck %s --check-prefix=OLD

namespace geo {
struct V {
  int items[2];
  int &operator[](int i) { return items[i]; }
  const int &operator[](int i) const { return items[i]; }
  // OLD: error: overloading 'operator++' is not part of HLSL 2021
  void operator++() { ++items[0]; }
};
V &operator+=(V &a, const V &b) {
  a[0] += b[0];
  a[1] += b[1];
  return a;
}
} // namespace geo

struct Handle {
  geo::V target;
  geo::V *operator->() { return &target; }
};

// CHECK-LABEL: define {{.*}}sum
// CHECK: ret <2 x i32> <i32 12, i32 22>
export int2 sum() {
  Handle h = {1, 2};
  geo::V v = {10, 20};
  ++(h.target += v);
  return int2(h->items[0], h->items[1]);
}
