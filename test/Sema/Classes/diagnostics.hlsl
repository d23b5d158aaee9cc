// RUN: %verify %s
struct Span { int Low, High; Span(int A, int B) : Low(A), High(B) {} };
struct Base { int A; void set() { A = 1; } };
struct Derived : Base { int B; int &first() { return A; } };
template <class F> struct Stored { F Function; }; // expected-error {{cannot be stored in a field}}
groupshared Derived Shared;
void take(Base &);
void take(const Base &);
void change(inout Base);

void flattened() {
  Span Zero = (Span)0;         // expected-warning {{fields of 'Span' are written directly}}
  Span Two[2] = {1, 2, 3, 4};  // expected-warning {{fields of 'Span' are written directly}}
  int2 Ends = {Zero};          // expected-warning {{fields of 'Span' are read directly}}
}

void casts(Derived D, Base &B, float4 V) {
  static_cast<Base &>(D).set();
  take(static_cast<Base &>(D));        // expected-warning {{C++ would not choose}}
  change((Base)D);                     // expected-error {{not an lvalue}} expected-note {{remove the cast}}
  Derived &Down = static_cast<Derived &>(B); // expected-error {{not an lvalue}} expected-note {{'*static_cast<Derived *>(&B)'}}
  (float2)V = 1;                       // expected-error {{not an lvalue}} expected-note {{assign its parts to those of 'V'}}
}

template <class T> int count(T &) {
  static int Calls; // expected-warning {{has a 'Calls' of its own}}
  return ++Calls;
}
int counted(int N) { return count(N) + count(Shared.A); } // expected-note {{in instantiation}}

void lists() {
  auto Both = {1, 2}; // expected-error {{declare an array of 'int'}}
}

void spaces(int N) {
  int &Plain = Shared.first();         // expected-warning {{refers to groupshared memory}}
  int &Field = Shared.A;               // expected-error {{cannot bind to an object in groupshared memory}}
  auto Lambda = [&] { return N; };
  Stored<decltype(Lambda)> Kept = {Lambda}; // expected-note {{in instantiation}}
}
