// A constant index outside an array warns, once.
// RUN: %verify %s

struct Record { int A[2]; int Last[1]; };
RWStructuredBuffer<Record> Records;
Texture2D Images[2], Unbounded[];
void take(Record);

int access(int Parameter[3]) {
  int A[2] = {1, 2}, Grid[2][3] = {1, 2, 3, 4, 5, 6};
  Record R[1] = {1, 2, 3};
  A[2] = 5;               // expected-warning {{index 2 is out of bounds for an array of 2 elements}}
  A[0] = A[-1];           // expected-warning {{index -1}}
  Grid[1][3] += 1;        // expected-warning {{index 3}}
  Records[0].A[2] = 1;    // expected-warning {{index 2}}
  Records[0].Last[1] = 1; // expected-warning {{array of 1 element}}
  take(R[1]);             // expected-warning {{index 1}}
  A[1] = Images[2][uint2(0, 0)].x + Unbounded[9][uint2(0, 0)].x; // expected-warning {{index 2}}
  int *End = &A[2];
  int *Beyond = &A[3];    // expected-warning {{index 3}}
  return Parameter[3];    // expected-warning {{index 3}}
}

template <int N> int guarded(int A[N]) { return N > 2 ? A[2] : A[0]; }
int instance(int A[2]) { return guarded<2>(A); }
