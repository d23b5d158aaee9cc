// RUN: %verify %s
// Code that nothing calls gets all its warnings.

constexpr int twice(int x) { return x * 2; } // expected-warning {{overflow}}
static const int Largest = 2147483647;

float overflows(float x, int i) {
  x = x * (Largest + 1); // expected-warning {{overflow}}
  x += sin(x + Largest * 2); // expected-warning {{overflow}}
  x = twice(Largest) + x;
  x = x * (Largest + 1u);
  return x;
}

int fallsOff(int x) {
  if (x)
    return 1;
} // expected-warning {{does not return a value in all control paths}}

int endsWell(int x) {
  if (x)
    return 1;
  return 2;
}
