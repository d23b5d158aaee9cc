// RUN: %run-shader %s
// out: 1 1 2 2 3 3
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

static int calls = 0;
int2 next() { return ++calls; }
struct Five { int a; float b[3]; uint c; };
void run() {
  Five f = {next(), next(), next().x};
  Out[0] = f.a; Out[1] = f.b[0]; Out[2] = f.b[1]; Out[3] = f.b[2]; Out[4] = f.c; Out[5] = calls;
}

[numthreads(1, 1, 1)]
void main() { run(); }
