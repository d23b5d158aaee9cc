// A choice among plain variables takes selects. Only other places take a branch.
// RUN: %run-shader %s
// RUN: %clang_dxc -T cs_6_0 -Od -emit-llvm %s | FileCheck %s
// out: 11 2 3 24 5
// CHECK-COUNT-2: br i1
// CHECK-NOT: br i1
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);
static struct { int Unused; int Field; } Static = {0, 2};

[numthreads(1, 1, 1)]
void main() {
  int Local = In[1], List[3] = {In[3], In[4], In[5]};
  int &Field = Static.Field, &Element = List[In[1]];
  int &Plain = In[0] ? Field : Local;
  Plain += 10;
  int &Mixed = In[1] ? Element : Plain;
  Mixed += 20;

  Out[0] = Local;
  Out[1] = Static.Field;
  Out[2] = List[0];
  Out[3] = List[1];
  Out[4] = List[2];
}
