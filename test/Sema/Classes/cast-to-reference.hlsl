// A cast to a reference names the same object, and hlsl::forward keeps an lvalue one.
// RUN: %run-shader %s
// out: -1 5 1
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

template <class T> T &&move(T &a) { return static_cast<T &&>(a); }
struct H { int id; H(int a, int) : id(a) {} H(H &&o) : id(o.id) { o.id = -1; } };
struct B { int v; };
struct D : B {};
int which(int &) { return 1; }
int which(const int &) { return 2; }
template <class T> int relay(T &&t) { return which(hlsl::forward<T>(t)); }
[numthreads(1, 1, 1)]
void main() {
  H a(5, 0); H b(move(a));
  Out[0] = a.id;
  D d; d.v = 1;
  const B &r = static_cast<const B &>(d);
  d.v = 5;
  Out[1] = r.v;
  int x = 0;
  Out[2] = relay(x);
}
