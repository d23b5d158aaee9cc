// RUN: %verify %s

groupshared int tile;

const int &same(const int &v) { return v; }
const int &other(const int &v, const int &w) { return w; }

void copies(int x) {
  const int &a = same(tile); // expected-warning {{the result may refer to a copy of this groupshared argument}}
  const int &b = same(x);
  const int &c = other(tile, x);
  int value = same(tile);
}

int &escape(inout int v) {
  return v; // expected-warning {{'v' is a temporary that ends with the call}}
}

int pick(float &f);
int pick(const float &f);

void casts(float f) {
  pick((float &)f); // expected-warning {{this calls an overload that C++ would not choose}}
  pick((float)f);
}
