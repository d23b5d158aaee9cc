// A method calls overloaded methods without naming `this`.
// RUN: %run-shader %s -- -HV 2021
// RUN: %run-shader %s
// out: 4 5 104 7 30 8
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

template <typename T> struct Cell {
  T Value;
  T choose(int) { return Value; }
  T choose(float) { return Value + 1; }
  template <typename U> T add(U X) { return Value + X; }
  void set(int X) { Value = X; }
  void set(int X, int Y) { Value = X + Y; }

  T same() { return choose(Value); }
  T other() { return (choose)(0.5f); }
  T sum() { return add<int>(100); }
  void grow() { set(Value, 3); }
};

struct Mixed {
  int Value;
  static int get(int X, int Y) { return X * Y; }
  int get(int X) { return Value + X; }
  int viaStatic() { return get(5, 6); }
  int viaObject() { return get(6); }
};

[numthreads(1, 1, 1)]
void main() {
  Cell<int> C;
  C.Value = In[4];
  Out[0] = C.same();
  Out[1] = C.other();
  Out[2] = C.sum();
  C.grow();
  Out[3] = C.Value;
  Mixed M = {In[2]};
  Out[4] = M.viaStatic();
  Out[5] = M.viaObject();
}
