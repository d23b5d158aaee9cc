// What has no defined value still gives a valid shader, whose other results are
// right.
// RUN: %run-shader %s -- -no-warnings
// out: _ _ _ 1 -1 2 3
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

[numthreads(1, 1, 1)]
void main() {
  int Unset;
  int List[2] = {In[1], In[2]};
  int Past = 5;
  List[Past] = 9;
  Out[0] = Unset;
  Out[1] = List[Past + 1];
  Out[2] = int3(1, 2, In[3])[Past];
  if (Unset)
    Out[3] = 1;
  else
    Out[3] = In[1];
  uint Zero = 0;
  Out[4] = 7u / Zero;
  Out[5] = List[In[1]];
  Out[6] = In[1] + asfloat(0x7f800000) > 1e30 ? 3 : 4;
}
