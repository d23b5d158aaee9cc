// A method sees the address space of its object.
// RUN: %run-shader %s -- -Werror
// bind u2: 0*4
// bind b3: 0*16
#include "Inputs/log.hlsli"

int space(const int &) { return 1; }
int space(const groupshared int &) { return 2; }
int space(const hlsl_device int &) { return 3; }
int space(const hlsl_constant int &) { return 4; }
template <class T> int deduced(T &Value) { return space(Value); }
void bump(int &Value) { ++Value; }
template <class T> void relay(T &Value) { bump(Value); }

struct Inner {
  int N;
  int where() const { return space(N); }
};
template <class D> struct Base {
  int derived() const { return static_cast<const D &>(*this).Part.where(); }
};
struct S : Base<S> {
  Inner Part;
  int Data[2];
  int all() const {
    const int &Reference = Data[0];
    const int *Pointer = Data;
    auto Lambda = [&] { return space(Data[1]); };
    return space(Reference) + space(*Pointer) * 10 + deduced(Data[0]) * 100 +
           Lambda() * 1000 + Part.where() * 10000 + derived() * 100000;
  }
  const int &operator[](int I) const { return Data[I]; }
  const int &other(const int &Given) const { return Given; }
  int later(int By = 1) const;
  template <class T> T generic() const { return space(Data[0]); }
  // What spells no space still takes any, and a static is shared by all.
  int plain() {
    static int Calls = In[10];
    bump(Data[0]);
    relay(Data[0]);
    return ++Calls + Data[0];
  }
};
groupshared S Shared;
RWStructuredBuffer<S> Device : register(u2);
ConstantBuffer<S> Constant : register(b3);

template <class T> T fromTemplate() { return Device[0].later(); }

[numthreads(1, 1, 1)]
void main() {
  S Local = (S)0;
  Shared = Local;
  put(Local.all());
  put(Shared.all());
  put(Device[0].all());
  put(Constant.all());
  // out: 111111 222222 333333 444444
  put(space(Shared[0]));
  put(space(Constant[0]));
  put(space(Shared.other(Count)));
  put(fromTemplate<int>());
  put(Shared.generic<int>());
  // out: 2 4 1 3 2
  put(Local.plain());
  put(Shared.plain());
  put(Device[0].plain());
  // out: 13 14 15

  // A captured copy is thread-local.
  groupshared int &Place = Shared.Data[1];
  put([&] { return space(Place); }());
  put([Place] { return space(Place); }());
  put([=](auto) { return [&] { return space(Place); }(); }(0));
  put([Place]() mutable { return [&Place] { return space(Place); }(); }());
  // out: 2 1 1 1
}

int S::later(int By) const { return space(Data[0]) * By; }
