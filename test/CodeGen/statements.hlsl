// RUN: %run-shader %s
// out: 111 110 100 1000 6 3 11 12 21 5
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

int fallThrough(int v) {
  int r = 0;
  switch (v) {
  case 0: r += 1;
  case 1: case 5: r += 10;
  default: r += 100; break;
  case 3: return 1000;
  }
  return r;
}

static int start = In[10];
static int afterStart = start + 1;
int count() { static int calls = afterStart; return calls++; }
static int effects;
int touch() { return effects += 5; }
static int unnamed = touch();

[numthreads(1, 1, 1)]
void main() {
  for (int i = 0; i < 4; ++i)
    Out[i] = fallThrough(In[i]);
  int sum = 0, n = In[3];
  while (int left = n--)
    sum += left;
  Out[4] = sum;
  do { if (++n == 1) continue; } while (n < 3);
  Out[5] = n;
  Out[6] = count();
  Out[7] = count();
  Out[8] = start + afterStart;
  Out[9] = effects;
}
