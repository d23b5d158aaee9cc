// RUN: %run-shader %s
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

void byRef(float &f) {}
void byOut(out float f) { f = 0; }
void run() {
  float f = 1;
  byRef((float)f); // error
  byOut(float(f)); // error
  byRef((float &)f); // error
  (float)f = 2; // error
}

[numthreads(1, 1, 1)]
void main() { run(); }
