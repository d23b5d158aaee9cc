// RUN: %run-shader %s
// out: 3 1 0 7 9 12 5 2 1 45 8 9
RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

struct Base { int a; int get() const { return this->a; } };
struct Item : Base { int2 v; };
groupshared Item items[2];

int *find(int *first, int *last, int wanted) {
  for (; first < last; ++first)
    if (*first == wanted)
      return first;
  return nullptr;
}
template <typename T> int read(T *item) { return item->get(); }

[numthreads(1, 1, 1)]
void main() {
  int list[4] = {In[4], In[5], In[6], In[7]};
  int *found = find(list, list + 4, 7);
  Out[0] = found - list;
  Out[1] = find(list, list + 4, 8) == nullptr;
  Out[2] = !found;
  Out[3] = found ? *found : -1;

  groupshared Item *item = &items[0];
  item += In[1];
  item->a = 9;
  item->v = int2(12, 5);
  groupshared Base *base = item;
  Out[4] = read(base);
  groupshared int2 *v = &item->v;
  Out[5] = v->x;
  Out[6] = (*v).y;
  Out[7] = item + 1 - &items[0];
  Out[8] = &item[-1] == &items[0];

  int sum = 0;
  for (hlsl_device int *p = &In[0]; p != &In[10]; p++)
    sum += *p;
  Out[9] = sum;
  hlsl_device int *either = In[1] ? &Out[10] : &In[10];
  *either = 8;
  // A widening conversion makes Clang try to evaluate the call.
  int64_t2 wide = item->get();
  Out[11] = (int)wide.y;
}
