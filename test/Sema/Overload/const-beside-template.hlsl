// The candidate of a template is deferred, and so is not yet in the set.
// RUN: %verify -std=hlsl2021 %s
// expected-no-diagnostics
struct S {
  template <typename T> int get(T a, T b) { return 1; }
  template <typename T> int get(T a) { return 2; }
  int get(int a) { return 3; }
};

int call(const S s) { return s.get(1) + s.get(1.0f) + s.get(1, 2); }
