// A resource is a parameter or a result of its own, also one from a heap.
// RUN: env LIBRARY=lib_6_x VALIDATOR=0.0 run-shader --compiler=%S/Inputs/link.sh %s
// targets: dxil
// profile: cs_6_6
// bind t2: 20 21
// bind t3: 30 31
// bind t4: 40 41
// bind b5: 50
// bind t7: 70 71
struct Constants { uint first; };
typedef StructuredBuffer<uint> Words;

uint read(Words words, uint at);
Words pick(Words all[2], bool second);
void swap(inout Words a, inout Words b);
uint first(ConstantBuffer<Constants> constants);

#ifdef CALLEE
uint read(Words words, uint at) { return words[at]; }
Words pick(Words all[2], bool second) {
  if (second)
    return all[1];
  return all[0];
}
void swap(inout Words a, inout Words b) {
  Words t = a;
  a = b;
  b = t;
}
uint first(ConstantBuffer<Constants> constants) { return constants.first; }
#else
RWStructuredBuffer<uint> In : register(u0), Out : register(u1);
Words Pair[2] : register(t2), Single : register(t4);
ConstantBuffer<Constants> Block : register(b5);

[shader("compute")] [numthreads(1, 1, 1)]
void main() {
  Out[0] = read(Single, 1);
  Out[1] = read(pick(Pair, In[1]), 0);
  Words a = Single, b = Pair[0];
  swap(a, b);
  Out[2] = a[1] + b[0];
  Out[3] = first(Block);
  Words fromHeap = ResourceDescriptorHeap[In[7]];
  Out[4] = read(fromHeap, 1);
  // out: 41 30 61 50 71
}
#endif
