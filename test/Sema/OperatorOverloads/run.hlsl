// RUN: %run-shader %s
// out: 7 3 12 1 5 6 14 2 21 10 4 9
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

struct Cell { int v; };
static Cell cells[2];

struct Cursor {
  int at;
  Cell *operator->() const { return &cells[at]; }
  Cell &operator*() const { return cells[at]; }
  Cursor &operator++() { ++at; return *this; }
  explicit operator bool() const { return at < 2; }
};

namespace num {
struct Int {
  int v;
  Int() = default;
  Int(int v) : v(v) {}
  operator float() const { return v; }
  int operator()(int a, int b) const { return v * a + b; }
  Int &operator=(const Int &other) { v = other.v + 1; return *this; }
  friend Int operator,(const Int &a, const Int &b) { return a.v - b.v; }
};
Int &operator<<=(Int &a, int n) { a.v <<= n; return a; }
Int operator--(Int &a, int) { return a.v--; }
} // namespace num

// Its implicit operator= calls that of its member, and copies the array.
struct Inner { num::Int i; };
struct Outer : Inner { int rest[2]; };
groupshared num::Int shared_int;

[numthreads(1, 1, 1)]
void main() {
  int next = In[7];
  for (Cursor c = {0}; c; ++c, next -= 4)
    c->v = next;
  Cursor first = {In[0]};
  Out[0] = (*first).v;
  Out[1] = (++first)->v;

  num::Int a = In[3];
  Out[2] = (a <<= 2).v;
  Out[3] = (a--).v - a.v;
  Out[4] = (a, num::Int(6)).v;
  shared_int = num::Int(5);
  Out[5] = shared_int.v;
  Out[6] = shared_int(2, 2);
  float f = num::Int(In[2]);
  Out[7] = f;

  Outer x, y;
  x.i.v = 20; x.rest[0] = 10; x.rest[1] = In[4];
  y = x;
  Out[8] = y.i.v; Out[9] = y.rest[0]; Out[10] = y.rest[1];
  Out[11] = num::Int(In[9]).v;
}
