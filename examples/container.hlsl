// A container whose operator[] can be assigned through.
//
// With In = 0, 1, 2 and so on, Out becomes
// out: 3 10 42 31 83

RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

template <typename T, int Capacity> struct Stack {
  T items[Capacity];
  int size;

  void push(const T &item) { items[size++] = item; }
  T &top() { return items[size - 1]; }
  T &operator[](int i) { return items[i]; }
  const T &operator[](int i) const { return items[i]; }
};

// The stack is not copied, however large it is.
template <typename T, int Capacity> T sum(const Stack<T, Capacity> &stack) {
  T total = 0;
  for (int i = 0; i < stack.size; ++i)
    total += stack[i];
  return total;
}

[numthreads(1, 1, 1)]
void main() {
  Stack<int, 16> stack;
  stack.size = 0;
  for (int i = 1; i <= In[3]; ++i)
    stack.push(10 * i);

  stack[In[1]] = 42;
  ++stack.top();

  Out[0] = stack.size;
  Out[1] = stack[0];
  Out[2] = stack[1];
  Out[3] = stack[2];
  Out[4] = sum(stack);
}
