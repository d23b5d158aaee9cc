// RUN: %verify %s

typedef int &IntRef;
template <typename T> using Ref = T &;

struct Direct { int &r; };   // expected-error {{a field cannot be a reference; store a value or an index}}
struct Aliased { IntRef r; }; // expected-error {{a field cannot be a reference}}
template <typename T> struct Box { T value; }; // expected-error {{a field cannot be a reference}}
void box(Box<Ref<int> > b) {} // expected-note {{in instantiation of}}

static int value;
static int &global = value;   // expected-error {{a global or static variable cannot be a reference}}
static auto &deduced = value; // expected-error {{a global or static variable cannot be a reference}}
cbuffer Constants { IntRef member; }; // expected-error {{a constant-buffer member cannot be a reference}}
template <int &R> void byTemplate(); // expected-error {{a template parameter cannot be a reference}}

void locals(int x) {
  static int &kept = value; // expected-error {{a global or static variable cannot be a reference}}
  IntRef many[2];           // expected-error {{an array element cannot be a reference}}
  Ref<int> fine = x;
}

void toVoid(void &v);            // expected-error {{cannot form a reference to 'void'}}
void toFunction(void (&f)());    // expected-error {{cannot form a reference to a function}}
void toPointer(int *&p);         // expected-error {{only one level of indirection}}
void writable(hlsl_constant int &c); // expected-error {{write 'const hlsl_constant int &'}}
void both(inout int &v);         // expected-error {{'inout' cannot be combined with a reference}}
void byValue(hlsl_device int v); // expected-error {{a parameter is not in hlsl_device memory}}

[shader("compute"), numthreads(1, 1, 1)]
void entry(uint &id : SV_GroupIndex) {} // expected-error {{an entry point cannot take a reference}}

int &dangling() {
  int local = 0;
  return local; // expected-warning {{reference to stack memory associated with local variable 'local' returned}}
}
