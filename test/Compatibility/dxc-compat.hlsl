// -fhlsl-dxc-compat gives DXC's meaning to casts as lvalues and to ambiguous calls.
// RUN: %run-shader %s -- -fhlsl-dxc-compat
// RUN: not %clang_dxc -T cs_6_0 %s -fsyntax-only
// RUN: %clang_dxc -T cs_6_0 %s -Fo %t -fhlsl-dxc-compat -WX
// out: 2 3 4 5 5   7 2 8 9   11 12 3 15   2 3 3 5 6 6   9 9 3 9 9 6   4 3 2 1   3 1 4
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

struct Base { int A; void set(int X) { A = X; } };
struct Derived : Base { int B; };
void raise(inout int4 V) { V += 1; }
void raise2(inout int2 V) { V += 10; }
void raiseMatrix(inout int2x2 M) { M += 1; }
void triple(inout float X) { X *= 3.5; }
int two(int, int) { return 1; }
int two(float, float) { return 2; }
groupshared uint Counter;

static int Next;
void put(int X) { Out[Next++] = X; }
void put(int2x3 M) { for (int I = 0; I < 6; ++I) put(M[I / 3][I % 3]); }

[numthreads(1, 1, 1)]
void main() {
  int Array[5] = {In[1], 2, 3, 4, 5};
  raise((int4)Array); // warning
  for (int I = 0; I < 5; ++I)
    put(Array[I]);

  Derived D = {1, 2};
  Base Seven = {7};
  (Base)D = Seven; // warning
  put(D.A);
  put(D.B);
  ((Base)D).set(8); // warning
  put(D.A);
  ++((Base)D).A; // warning
  put(D.A);

  int4 V = {In[1], 2, 3, 4};
  raise2((int2)V); // warning
  ((int4)V).w += 11; // warning
  put(V.x); put(V.y); put(V.z); put(V.w);

  int2x3 M = {In[1], 2, 3, 4, 5, 6};
  raiseMatrix((int2x2)M); // warning
  put(M);
  (int2x2)M = 9; // warning
  put(M);

  int Four[4];
  (int4)Four = int4(4, 3, 2, In[1]); // warning
  for (int J = 0; J < 4; ++J)
    put(Four[J]);

  int Whole = In[1];
  triple((float)Whole); // warning
  put(Whole);
  put(two(In[0], 2.0f)); // warning
  Counter = 1;
  InterlockedAdd((uint)Counter, 3); // warning
  put(Counter);
}
