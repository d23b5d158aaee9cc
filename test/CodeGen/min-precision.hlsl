// min16 values in every kind of memory, where each takes 32 bits.
// RUN: %run-shader %s
// RUN: %run-shader %s -- -T cs_6_0
// bind b2: 1.5 -3 2.5 _ 4.0 _ _ _ 8.0
// bind u3: 0.5 -7 9 0.25 0.75 _
// bind u4: 6.5 -2 0 0
// out: 3.75 -10 8.0 1.0 -5 4.5 6.5 -2 -2 11
// expect u3: 2.0 3 10 0.25 0.75
// expect u4: 6.5 -2 13.0 -4
RWStructuredBuffer<int> In : register(u0);
RWByteAddressBuffer Out : register(u1);
cbuffer Constants : register(b2) {
  min16float Scale;
  min16int Bias;
  min16float Other;
  min16float Table[2];
};
struct Record {
  min16float F;
  min16int I;
  min16uint U;
  min16float2 Pair;
  min16int Low : 10;
  min16uint High : 10;
};
RWStructuredBuffer<Record> Records : register(u3);
RWByteAddressBuffer Bytes : register(u4);
groupshared min16float Shared[4];

[numthreads(1, 1, 1)]
void main() {
  Record R = Records[0];
  Out.Store<float>(0, Scale * Other);
  Out.Store<int>(4, Bias + R.I);
  Out.Store<float>(8, Table[In[1]]);
  Out.Store<float>(12, R.Pair.x + R.Pair.y);
  R.Low = -5;
  R.High = 1000;
  Out.Store<int>(16, R.Low);
  R.F += Scale;
  R.I += 10;
  ++R.U;
  Records[0] = R;

  Shared[In[2]] = 3 * Scale;
  GroupMemoryBarrierWithGroupSync();
  Out.Store<float>(20, Shared[2]);

  min16float F = Bytes.Load<min16float>(0);
  min16int I = Bytes.Load<min16int>(4);
  Bytes.Store<min16float>(8, F + F);
  Bytes.Store<min16int>(12, I + I);
  Out.Store<float>(24, F);
  Out.Store<int>(28, I);
  min16int Local[3] = {I, Bias, 1};
  Out.Store<int>(32, Local[In[0]]);
  Out.Store<uint>(36, R.U + Records[0].High / 1000);
}
