// What cannot become shader IR is an error at its line.
// RUN: %run-shader %s
RWStructuredBuffer<int> Out : register(u1);

int odd(int n);
int even(int n) { return n == 0 ? 1 : odd(n - 1); }
int odd(int n) { return n == 0 ? 0 : even(n - 1); } // error
int missing(int n);

[numthreads(1, 1, 1)]
void main() {
  Out[0] = even(Out[1]);
  Out[0] = missing(1); // error
  int huge[1000000000]; // error
  switch (Out[2]) {
  case 0:
    while (Out[3]) {
    case 1: // error
      break;
    }
  }
  goto end; // error
end:;
}
