// RUN: %emit -w -disable-llvm-passes %s | FileCheck %s
// RUN: %emit -w -O1 %s | FileCheck %s --check-prefix=VALUE

struct A { int a; float b; };
struct B : A { int2 c; };
int3 next();

// CHECK-LABEL: define {{.*}}once
// CHECK: call {{.*}}next
// CHECK-NOT: call {{.*}}next
// CHECK: sitofp i32 {{.*}} to float
// CHECK-NOT: call {{.*}}next
// CHECK: ret
export float once() {
  B b = {next(), 4};
  return b.b;
}

// VALUE-LABEL: define {{.*}}regrouped
// VALUE: ret <4 x i32> <i32 1, i32 2, i32 3, i32 4>
export int4 regrouped() {
  float list[2] = {2.5, 3.5};
  B b = {{1, list}, {4}};
  return {b};
}

// VALUE-LABEL: define {{.*}}rows
// VALUE: ret <3 x i32> <i32 4, i32 5, i32 6>
export int3 rows() {
  int3x2 tall = {1, 2, 3, 4, 5, 6};
  int2x3 wide = {tall};
  return wide[1];
}

// VALUE-LABEL: define {{.*}}constructed
// VALUE: ret <2 x i32> <i32 3, i32 4>
export int2 constructed() {
  int2 top = int2(1, 2);
  return int2x2(top, 3, 4)[1];
}

struct Sum {
  Sum(int a, int b) { total = a + b; }
  int total;
};

// VALUE-LABEL: define {{.*}}classes
// VALUE: ret <2 x i32> <i32 3, i32 7>
export int2 classes() {
  Sum sums[] = {{1, 2}, {3, 4}};
  return {sums[0].total, sums[1].total};
}

static int second(A a) { return a.b; }

// VALUE-LABEL: define {{.*}}argument
// VALUE: ret i32 9
export int argument() { return second({int2(8, 9)}); }

// VALUE-LABEL: define {{.*}}inOrder
// VALUE: ret <3 x i32> <i32 0, i32 1, i32 2>
export int3 inOrder() {
  int i = 0;
  int list[3] = {i++, int2(i++, 5)};
  return {list[0], list[1], i};
}

static int calls;
static int2 counted() { return ++calls; }

// VALUE-LABEL: define {{.*}}atTheTop
// VALUE: ret <4 x i32> <i32 1, i32 1, i32 2, i32 2>
export int4 atTheTop() {
  calls = 0;
  return {counted(), counted()};
}
