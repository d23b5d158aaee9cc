// References and flattened initializers.
//
//   clang -target dxil examples/references.hlsl -o references.dxil
//   clang -target spirv examples/references.hlsl -o references.spv
//
// With In = 0, 1, 2 and so on, Out becomes
// out: 3 5 8 107 2

RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);

struct Player {
  int score;
  int2 position;
};

void sort(int &low, int &high) {
  if (low > high) {
    int t = low;
    low = high;
    high = t;
  }
}

// The caller gets the object itself, although it is only known at run time.
Player &leader(Player &a, Player &b) { return a.score >= b.score ? a : b; }

[numthreads(1, 1, 1)]
void main() {
  int a = In[8], b = In[3], c = In[5];
  sort(a, b);
  sort(b, c);
  sort(a, b);

  // Any grouping will do, as long as the scalars add up.
  int3 first = int3(In[2], 0, 0);
  Player players[2] = {first, In[7], {1, 1}};
  leader(players[0], players[1]).score += 100;

  Out[0] = a;
  Out[1] = b;
  Out[2] = c;
  Out[3] = players[1].score;
  Out[4] = players[0].score;
}
