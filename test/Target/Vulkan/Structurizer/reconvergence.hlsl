// Each wave operation sees the lanes that the source brings to it together.
// Every row is one of the functions below, for lanes 0 to 7.
// RUN: %run-shader %s
// dxil-spirv cannot run: Mesa 22's lavapipe loses what a lane read before it left a loop.
// out: 5 0 5 0 5 0 5 5
// out: 8 8 8 8 8 8 8 8
// out: 3 3 2 3 3 2 3 3
// out: 8 8 8 8 8 8 8 8
// out: 4 4 0 0 4 4 0 0
// out: 0 6 6 6 6 6 6 0
RWStructuredBuffer<uint> In : register(u0);
RWStructuredBuffer<uint> Out : register(u1);
RWStructuredBuffer<uint> Effects : register(u2);

uint countLanes() { return WaveActiveCountBits(true); }

bool isLast(uint Lane) {
  Effects[Lane] = 1;
  return Lane == 7;
}

uint afterEitherTest(uint Lane) {
  if (Lane % 2 == 0 || isLast(Lane))
    return countLanes();
  return 0;
}

uint afterLoop(uint Lane) {
  for (uint I = 0;; ++I)
    if (In[I] == Lane)
      break;
  return countLanes();
}

uint beforeBreak(uint Lane) {
  uint Count = 0;
  for (uint I = 0;; ++I) {
    if (In[I] == Lane % 3) {
      Count = countLanes();
      break;
    }
  }
  return Count;
}

uint search(uint Lane) {
  for (uint I = 0; I < In[2]; ++I)
    for (uint J = 0; J < In[3]; ++J)
      if (I * 3 + J == Lane)
        return J;
  return 9;
}

uint afterReturns(uint Lane) {
  Effects[Lane] = search(Lane);
  return countLanes();
}

uint afterFallThrough(uint Lane) {
  uint Count = 0;
  switch (Lane % 4) {
  case 0:
    Effects[Lane] = 1;
  case 1:
    Count = countLanes();
    break;
  case 2:
    Effects[Lane] = 2;
  }
  return Count;
}

uint afterContinue(uint Lane) {
  uint Count = 0;
  for (uint I = 0; I < In[1]; ++I) {
    if (Lane == I)
      continue;
    if (Lane > 3) {
      if (isLast(Lane))
        continue;
      Effects[Lane] = 1;
    }
    Count += countLanes();
  }
  return Count;
}

[numthreads(8, 1, 1)]
void main(uint Lane : SV_GroupIndex) {
  Out[Lane] = afterEitherTest(Lane);
  Out[8 + Lane] = afterLoop(Lane);
  Out[16 + Lane] = beforeBreak(Lane);
  Out[24 + Lane] = afterReturns(Lane);
  Out[32 + Lane] = afterFallThrough(Lane);
  Out[40 + Lane] = afterContinue(Lane);
}
