// A warning that r names a dead copy.
// RUN: %validate-shader %s
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

groupshared int t[2];
const int &larger(const int &a, const int &b) { return a > b ? a : b; }
[numthreads(1, 1, 1)]
void main() {
  t[0] = In[3]; t[1] = In[4];
  const int &r = larger(t[0], t[1]); // warning
  t[1] = 9;
  Out[0] = r;
}
