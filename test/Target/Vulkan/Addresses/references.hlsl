// What Get() does beyond DXC.
// RUN: %run-shader %s
// targets: spirv
// bind t4: &u2 &u3
// bind u2: 1 2 3 4 5 6
// bind u3: 10 20 30
// in: 100 200 300 1
// out: 600 21 5 20 1 201 4 42
// expect u2: 2 4 6 8 10 12
// expect u3: 10 21 31

struct First { int a; };
struct Second {
  int b;
  void bump() { ++b; }
};
struct Both : First, Second { int c; };

StructuredBuffer<uint64_t> Addresses : register(t4);
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

int sum(const hlsl_device int *from, const hlsl_device int *to) {
  int total = 0;
  while (from != to)
    total += *from++;
  return total;
}

[numthreads(1, 1, 1)]
void main() {
  vk::BufferPointer<int> numbers = {Addresses[0]};
  hlsl_device int *start = &numbers.Get();
  Out[0] = sum(&In[0], &In[3]);
  Out[1] = sum(start, start + 6);
  Out[2] = (start + 5)[-1];
  for (hlsl_device int &each : vk::reinterpret_pointer_cast<int[6]>(numbers).Get())
    each *= 2;

  vk::BufferPointer<Both> both(Addresses[1]);
  auto second = vk::static_pointer_cast<Second>(both);
  Out[3] = second.Get().b;
  Out[4] = !vk::static_pointer_cast<Second>(vk::BufferPointer<Both>(0));
  second.Get().bump();

  // Either of a buffer and an address, by a choice at run time.
  for (int i = 0; i != 2; ++i)
    ++(In[3] == i ? In[1] : both.Get().c);
  Out[5] = In[1];
  Out[6] = &start[In[3] + 3] - start;
  auto [a, b] = vk::reinterpret_pointer_cast<int[2]>(second).Get();
  Out[7] = a + b - 10;
}
