// An `out` parameter starts without a value, and must have one at each return.
// RUN: %verify %s -verify-ignore-unexpected=note

struct Pair { int A, B; };
void set(out int X);

void largest(int V, out int M) { M = max(M, V); } // expected-warning {{'out' parameter 'M' is uninitialized when it is read here}}
void tint(float K, out float3 C) { C *= K; } // expected-warning {{'C' is uninitialized when it is read}}
void never(out int R) {} // expected-warning {{'R' is uninitialized when the function returns here}}
void record(out Pair P) {} // expected-warning {{when the function returns}}

void early(int V, out int R) {
  if (V > 3)
    return; // expected-warning {{when the function returns here}}
  R = V;
}

int oneArm(int V, out float2 R) {
  if (V > 3)
    R = V;
  return V > 3; // expected-warning {{when the function returns here, on some paths}}
}

void passedOn(out int R) { set(R); }
void both(int V, out int R) { if (V) R = 1; else R = 2; }
void parts(out Pair P, out float2 V) { P.A = P.B = 1; V.x = 1; V.y = V.x; }
void array(out int A[4]) { for (int I = 0; I < 4; ++I) A[I] = I; }
void kept(inout int R) { ++R; }
void excused([maybe_unused] out int R, [[maybe_unused]] out int Q) {}
bool mayFail(int V, out Pair P) { if (V) return false; P = (Pair)0; return true; }
void asInOut(out int R) { kept(R); } // expected-warning {{'R' is uninitialized when it is read}}
