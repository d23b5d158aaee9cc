// C++'s abstractions take no more instructions than the code written by hand.
// RUN: env PYTHONPATH=%source_root/utils %python %S/Inputs/compare_costs.py \
// RUN:   %clang_dxc %s %t.spv localRange sharedRange bufferRange containerRange \
// RUN:   captures comparator bindings destructors inherited crtp
//
// Each pair computes the same.
// RUN: %run-shader %s
// out: 0x3ff*8

struct Row { uint cells[4]; };
RWStructuredBuffer<uint> In : register(u0);
RWStructuredBuffer<uint> Out : register(u1);
StructuredBuffer<Row> Rows : register(t2);
groupshared uint Tile[8];

namespace localRange {
uint abstracted(uint i) {
  uint list[4] = {In[i], In[i + 1], In[i + 2], In[i + 3]}, hash = 0;
  for (uint &item : list)
    item *= i;
  for (uint item : list)
    hash = hash * 31 + item;
  return hash;
}
uint byHand(uint i) {
  uint list[4] = {In[i], In[i + 1], In[i + 2], In[i + 3]}, hash = 0;
  for (int j = 0; j < 4; ++j)
    list[j] *= i;
  for (int j = 0; j < 4; ++j)
    hash = hash * 31 + list[j];
  return hash;
}
} // namespace localRange

namespace sharedRange {
uint abstracted(uint i) {
  for (uint item : Tile)
    i = i * 31 + item;
  return i;
}
uint byHand(uint i) {
  for (int j = 0; j < 8; ++j)
    i = i * 31 + Tile[j];
  return i;
}
} // namespace sharedRange

namespace bufferRange {
uint abstracted(uint i) {
  uint hash = 0;
  for (const auto &cell : Rows[i].cells)
    hash = hash * 31 + cell;
  return hash;
}
uint byHand(uint i) {
  uint hash = 0;
  for (int j = 0; j < 4; ++j)
    hash = hash * 31 + Rows[i].cells[j];
  return hash;
}
} // namespace bufferRange

namespace containerRange {
struct List {
  uint items[8];
  int count = 0;
  void push(uint item) { items[count++] = item; }
  uint *begin() { return &items[0]; }
  uint *end() { return begin() + count; }
};
uint abstracted(uint i) {
  List list;
  for (uint j = 0; j < i; ++j)
    list.push(In[j]);
  for (uint item : list)
    i = i * 31 + item;
  return i;
}
uint byHand(uint i) {
  uint items[8];
  int count = 0;
  for (uint j = 0; j < i; ++j)
    items[count++] = In[j];
  for (int j = 0; j != count; ++j)
    i = i * 31 + items[j];
  return i;
}
} // namespace containerRange

namespace captures {
template <typename F> void repeat(uint count, F f) {
  for (uint j = 0; j < count; ++j)
    f(j);
}
uint abstracted(uint i) {
  uint sum = 0, scale = In[i];
  repeat(i, [&sum, scale, last = 1u](auto j) mutable {
    sum += last * scale;
    last = Tile[j];
  });
  return sum;
}
uint byHand(uint i) {
  uint sum = 0, scale = In[i], last = 1;
  for (uint j = 0; j < i; ++j) {
    sum += last * scale;
    last = Tile[j];
  }
  return sum;
}
} // namespace captures

namespace comparator {
template <typename T, typename Less> uint best(T &list, uint count, Less less) {
  uint found = 0;
  for (uint j = 1; j < count; ++j)
    if (less(list[j], list[found]))
      found = j;
  return found;
}
uint abstracted(uint i) {
  auto key = [&](uint item) { return item ^ i; };
  return best(Tile, i, [&](uint a, uint b) { return key(a) < key(b); });
}
uint byHand(uint i) {
  uint found = 0;
  for (uint j = 1; j < i; ++j)
    if ((Tile[j] ^ i) < (Tile[found] ^ i))
      found = j;
  return found;
}
} // namespace comparator

namespace bindings {
struct Division { uint quotient, remainder; };
Division divide(uint a, uint b) { return {a / b, a % b}; }
uint abstracted(uint i) {
  auto [quotient, remainder] = divide(In[i + 40], i + 1);
  auto &[a, b, c, d] = Rows[i].cells;
  return quotient * a + remainder * d;
}
uint byHand(uint i) {
  uint whole = In[i + 40], quotient = whole / (i + 1), remainder = whole % (i + 1);
  return quotient * Rows[i].cells[0] + remainder * Rows[i].cells[3];
}
} // namespace bindings

namespace destructors {
static uint state;
struct Guard {
  uint saved;
  explicit Guard(uint value) : saved(state) { state = value; }
  ~Guard() { state += saved; }
};
uint search(uint i) {
  for (uint j = 0; j < i; ++j) {
    Guard guard(In[j]);
    if (state == 1)
      continue;
    if (state + i == 9)
      break;
    if (state + i == 11)
      return j;
    state *= 3;
  }
  return 0;
}
uint searchByHand(uint i) {
  for (uint j = 0; j < i; ++j) {
    uint value = In[j], saved = state;
    state = value;
    if (state == 1) {
      state += saved;
      continue;
    }
    if (state + i == 9) {
      state += saved;
      break;
    }
    if (state + i == 11) {
      state += saved;
      return j;
    }
    state *= 3;
    state += saved;
  }
  return 0;
}
uint abstracted(uint i) { state = i; i = search(i); return i + state; }
uint byHand(uint i) { state = i; i = searchByHand(i); return i + state; }
} // namespace destructors

namespace inherited {
struct Span {
  uint first, last;
  Span(uint first, uint count = 4) : first(first), last(first + count) {}
};
struct Strided : Span {
  using Span::Span;
  uint stride = first * 3;
};
uint abstracted(uint i) {
  Strided a(In[i]), b(i, a.last);
  return a.stride * b.last;
}
uint byHand(uint i) {
  uint first = In[i];
  return first * 3 * (i + (first + 4));
}
} // namespace inherited

namespace crtp {
template <typename Derived> struct Skipping {
  uint skipped = 0;
  void skip(uint count) {
    for (uint j = 0; j < count; ++j)
      skipped ^= static_cast<Derived &>(*this).next();
  }
};
struct Seed { uint state; };
struct Random : Seed, Skipping<Random> {
  uint next() { return state = state * 1664525 + 1013904223; }
};
uint abstracted(uint i) {
  Random random;
  random.state = In[i];
  random.skip(i);
  return random.state + random.skipped;
}
uint byHand(uint i) {
  uint state = In[i], skipped = 0;
  for (uint j = 0; j < i; ++j) {
    state = state * 1664525 + 1013904223;
    skipped ^= state;
  }
  return state + skipped;
}
} // namespace crtp

#define AGREE(Case, Bit) (uint(Case::abstracted(i) == Case::byHand(i)) << Bit)

[numthreads(8, 1, 1)]
void main(uint i : SV_GroupIndex) {
  Tile[i] = In[i * 5 % 8];
  GroupMemoryBarrierWithGroupSync();
#ifdef ONLY
  Out[i] = ONLY(i);
#else
  Out[i] = AGREE(localRange, 0) | AGREE(sharedRange, 1) | AGREE(bufferRange, 2) |
           AGREE(containerRange, 3) | AGREE(captures, 4) | AGREE(comparator, 5) |
           AGREE(bindings, 6) | AGREE(destructors, 7) | AGREE(inherited, 8) |
           AGREE(crtp, 9);
#endif
}
