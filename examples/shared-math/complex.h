// A math type in one header for C++ and for HLSL, with no #ifdef.

#ifndef COMPLEX_H
#define COMPLEX_H

namespace math {

struct Complex {
  float re, im;

  Complex &operator+=(const Complex &other) {
    re += other.re;
    im += other.im;
    return *this;
  }

  Complex &operator*=(const Complex &other) {
    Complex product = {re * other.re - im * other.im,
                       re * other.im + im * other.re};
    return *this = product;
  }
};

inline Complex operator+(Complex a, const Complex &b) { return a += b; }
inline Complex operator*(Complex a, const Complex &b) { return a *= b; }

inline Complex operator*(float scale, const Complex &z) {
  Complex scaled = {scale * z.re, scale * z.im};
  return scaled;
}

inline Complex operator-(const Complex &z) { return -1.0f * z; }

/// Takes some steps along a Julia set's orbit, from a point picked by `index`.
inline Complex orbit(int index) {
  Complex c = {0.25f, -0.5f};
  Complex z = 0.125f * float(index) * -c;
  for (int step = 0; step < 3; ++step)
    z = z * z + c;
  // The operand is the object that changes.
  z *= z;
  return z;
}

} // namespace math

#endif // COMPLEX_H
