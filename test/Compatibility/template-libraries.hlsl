// What Vulkan's template libraries rely on in DXC's older Clang.
// RUN: %run-shader %s -- -HV 202x
// out: 1 2 3
// RUN: not %clang_dxc -T cs_6_0 -DUSE %s 2>&1 | FileCheck %s

template <typename A, typename B> static const bool same = false;
template <bool Holds> struct Flag {};
template <uint Number> struct NeverUsed : Flag<same<Number, 1> > {};

struct First { uint x; };
struct Second { uint x; };
Second make(uint x) { Second s = {x}; return s; }

template <typename T> struct Holder {
  uint field;
  uint neverCalled() {
    // CHECK: [[#@LINE+1]]:11: error: no viable conversion
    First first = make(field);
    return first.x;
  }
  template <typename U = uint> U get() { return field; }
};

template <typename T> uint read(Holder<T> holder) { return holder.template get(); }

// `in` is no part of a function's type.
template <typename T> uint pick(T) { return 1; }
template <> uint pick<float>(const in float) { return 2; }

RWStructuredBuffer<uint> Out : register(u1);

[numthreads(1, 1, 1)]
void main() {
  Holder<int> holder = {3};
  Out[0] = pick(0u);
  Out[1] = pick(0.0f);
  Out[2] = read(holder);
#ifdef USE
  holder.neverCalled();
#endif
}
