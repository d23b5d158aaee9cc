// A container, an algorithm and a number type in one header for C++17 and for
// HLSL, with no #ifdef.

#ifndef ROOTS_H
#define ROOTS_H

namespace math {

/// A vector that holds its elements itself, so it can live in any memory.
template <typename T, int Capacity> class FixedVector {
public:
  int size() const { return count; }
  void clear() { count = 0; }
  /// The vector must not be full.
  void push_back(const T &item) { items[count++] = item; }

  T &operator[](int i) { return items[i]; }
  const T &operator[](int i) const { return items[i]; }

  T *begin() { return &items[0]; }
  T *end() { return begin() + count; }
  const T *begin() const { return &items[0]; }
  const T *end() const { return begin() + count; }

private:
  T items[Capacity];
  int count = 0;
};

/// An insertion sort: stable, and quick for the few elements that a thread has.
template <typename List, typename Less> void sort(List &list, Less less) {
  for (int next = 1; next < list.size(); ++next) {
    auto item = list[next];
    int hole = next;
    for (; hole > 0 && less(item, list[hole - 1]); --hole)
      list[hole] = list[hole - 1];
    list[hole] = item;
  }
}

/// A number that carries its derivative through arithmetic.
struct Dual {
  float value, slope;

  constexpr Dual(float value, float slope = 0) : value(value), slope(slope) {}

  friend constexpr Dual operator+(Dual a, Dual b) {
    return {a.value + b.value, a.slope + b.slope};
  }
  friend constexpr Dual operator-(Dual a, Dual b) {
    return {a.value - b.value, a.slope - b.slope};
  }
  friend constexpr Dual operator*(Dual a, Dual b) {
    return {a.value * b.value, a.slope * b.value + a.value * b.slope};
  }
  friend constexpr Dual operator/(Dual a, Dual b) {
    float ratio = a.value / b.value;
    return {ratio, (a.slope - ratio * b.slope) / b.value};
  }
};

static_assert((Dual(3, 1) * Dual(3, 1)).slope == 6, "x * x has slope 2 * x");
static_assert((1 / Dual(2, 1)).slope == -0.25f, "1 / x has slope -1 / (x * x)");

// Finds where x^3 - 3x equals `height`, and puts the nearest to `target` first.
template <typename List> void solve(List &roots, float height, float target) {
  auto curve = [=](auto x) { return x * x * x - 3 * x - height; };
  const float guesses[] = {-2, 0, 2};
  roots.clear();
  for (float x : guesses) {
    for (int step = 0; step < 6; ++step) {
      auto [value, slope] = curve(Dual(x, 1));
      x -= value / slope;
    }
    roots.push_back(x);
  }
  auto miss = [&](float x) { return (x - target) * (x - target); };
  sort(roots, [&](float a, float b) { return miss(a) < miss(b); });
}

} // namespace math

#endif // ROOTS_H
