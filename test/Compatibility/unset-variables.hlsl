// Reading a variable that has no value warns by default.
// RUN: %verify %s -verify-ignore-unexpected=note
// RUN: %verify %s -verify-ignore-unexpected=note -Wuninitialized -Wconditional-uninitialized -verify=expected,maybe
// RUN: %clang_dxc -T lib_6_6 %s -fsyntax-only -Wno-uninitialized 2>&1 | count 0

struct Pair { float3 A; int B; void fill() { A = 0; B = 0; } };
void use(float4);
void set(out int X);
void set(out float2 X);
template <typename T> void setAny(out T X) { X = (T)0; }
void bump(inout int X);
void byReference(int &X);
Texture2D Image;
RWByteAddressBuffer Bytes;

int scalar() { int X; return X; } // expected-warning {{variable 'X' is uninitialized when it is read here}}
float3 vec() { float3 V; return V * 2; } // expected-warning {{variable 'V'}}
float component() { float3 V; V.xy = 1; return V.z; } // expected-warning {{this part of 'V'}}
int field() { Pair P; P.A = 1; return P.B; } // expected-warning {{this part of 'P'}}
Pair whole() { Pair P; return P; } // expected-warning {{variable 'P'}}
int element(int I) { int A[3]; return A[I]; } // expected-warning {{variable 'A'}}
float4 list() { float2 V; return float4(V + 1, 0, 0); } // expected-warning {{variable 'V'}}
int increment() { int X; return ++X; } // expected-warning {{variable 'X'}}
template <typename T> T generic() { T X; return X; } // expected-warning {{variable 'X'}}
int instance() { return generic<int>(); }

float sum(int N) {
  float Total;
  for (int I = 0; I < N; ++I)
    Total += I; // expected-warning {{variable 'Total'}}
  return Total;
}

int oneArm(bool C) {
  int X;
  if (C)
    X = 1;
  return X; // expected-warning {{when it is read here, on some paths}}
}

int oneCase(int K) {
  int X;
  switch (K) {
  case 0: X = 1; break;
  default: break;
  }
  return X; // expected-warning {{on some paths}}
}

// These are only suspect.

int sameCondition(bool C) {
  int X;
  if (C)
    X = 1;
  return C ? X : 0; // maybe-warning {{'X' may be uninitialized}}
}

void laterIterations(int N) {
  int Previous;
  for (int I = 0; I < N; ++I) {
    if (I > 0)
      use(Previous); // maybe-warning {{may be uninitialized}}
    Previous = I;
  }
}

int filledByLoop() {
  int A[3];
  for (int I = 0; I < 3; ++I)
    A[I] = I;
  return A[1]; // maybe-warning {{may be uninitialized}}
}

int casesOnly(int K) {
  int X;
  switch (K & 1) {
  case 0: X = 1; break;
  case 1: X = 2; break;
  }
  return X; // maybe-warning {{may be uninitialized}}
}

// These have a value.

void outArguments() {
  int A, B, C, D, Converted[2];
  float4 V;
  float Sine, Cosine;
  uint Width, Height, Old;
  Pair P, Q;
  set(A);
  setAny(B);
  bump(C);
  byReference(D);
  set(Converted[1]);
  set(V.zw);
  sincos(1.0, Sine, Cosine);
  Image.GetDimensions(Width, Height);
  Bytes.InterlockedAdd(0, 1, Old);
  P.fill();
  setAny(Q);
  use(A + B + C + D + Converted[1] + V.w + Sine + Cosine + Width + Height + Old + P.B + Q.B);
}

int paths(int K) {
  int A, B, C, D, E;
  float4 Partly;
  if (K) A = 1; else A = 2;
  if (K > 1) B = 1; else return 0;
  do { C = K; } while (--K);
  while (true) { D = K; if (++K) break; }
  if (sizeof(E) == 4) E = 1;
  Partly.xyz = 1;
  use(Partly);
  return A + B + C + D + E;
}

uint firstLane() {
  uint Old;
  if (WaveIsFirstLane())
    Bytes.InterlockedAdd(0, 1, Old);
  return WaveReadLaneFirst(Old); // maybe-warning {{may be uninitialized}}
}
