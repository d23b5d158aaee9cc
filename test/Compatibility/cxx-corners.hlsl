// C++ on which Clang's HLSL mode stumbles gives a result or an error.
// RUN: %verify %s -verify-ignore-unexpected=note

template <typename T> struct Sized {
  T Value;
  uint size() { decltype(Value) Copy = Value; return sizeof(Value) + Copy; }
  T get() { return Value; }
};
uint instance(Sized<int> S) { return S.size(); }
template int Sized<int>::get();

template <typename T> struct Outer {
  struct Later;
  Later Member; // expected-error {{incomplete type}}
};

int named(int X) { return X.operator int(); } // expected-error {{not a structure}}

void tagged(int *Data, int Tag) __attribute__((pointer_with_type_tag(kind, 1, 2)));
static const int Tag __attribute__((type_tag_for_datatype(kind, int))) = 1;
void callTagged(int X) { tagged(&X, Tag); tagged(nullptr, Tag); }

struct Base { int A; };
struct Derived : Base {};
int bound() {
  const Base &Part = static_cast<const Base &>(Derived());
  return Part.A;
}
