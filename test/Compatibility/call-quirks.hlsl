// A call warns if DXC's rules for arguments would give it another result.
// RUN: %verify %s -Wno-unsequenced
// RUN: %clang_dxc -T lib_6_6 -fsyntax-only %s -Wno-unsequenced -HV 2021 2>&1 | count 0

static int Count, Other;
groupshared int Shared[4];
RWStructuredBuffer<int> Data;

int two(int A, int B) { return A * 10 + B; }
int next() { return ++Count; }
int indirect();
int peek() { return Count; }
int step(inout int Seed) { return Seed *= 3; }
int look(inout int Seed) { return Seed; }
int local() { int X = 1; return ++X; }
void assign(out int To, int From) { To = From; }
struct Random {
  int State, Limit;
  int draw() { return State += 7; }
  int limit() { return Limit; }
  int pair() { return two(draw(), draw()); } // expected-warning {{changes 'this'}}
};

export void order(int I, Random R) {
  two(next(), next());     // expected-warning {{depends on the order of the arguments, since one changes 'Count'}}
  two(Count, indirect());  // expected-warning {{changes 'Count'}}
  two(I++, I++);           // expected-warning {{changes 'I'}}
  I = mad(peek(), 2, next()); // expected-warning {{changes 'Count'}}
  two(step(I), step(I));   // expected-warning {{changes 'I'}}
  two(R.draw(), R.draw()); // expected-warning {{changes 'R'}}
  two(Data.IncrementCounter(), Data.IncrementCounter()); // expected-warning {{changes 'Data'}}
  R.pair();

  two(next(), Other);
  two(peek(), peek());
  two(local(), local());
  two(look(I), look(I));
  two(R.draw(), R.limit());
  assign(I, I + 1);
  int2 Ordered = int2(next(), next());
}
int indirect() { return next(); }

void fill(inout int A[4], uint I) { A[I] = I; }
void add(inout int X) { X += 1; }
void addNeighbor(inout int X) { X += Shared[0]; }
void inPlace(groupshared int X) { X += 1; }

export void share(uint Thread) {
  fill(Shared, Thread);        // expected-warning {{groupshared 'Shared' is copied in and out}}
  add(Shared[0]);              // expected-warning {{copied in and out}}
  addNeighbor(Shared[Thread]); // expected-warning {{copied in and out}}
  add(Shared[Thread]);
  inPlace(Shared[0]);
  InterlockedAdd(Shared[0], 1);
}
