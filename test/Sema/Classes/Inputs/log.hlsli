RWStructuredBuffer<int> In : register(u0);
RWStructuredBuffer<int> Out : register(u1);
static int Count;
void put(int Value) { Out[Count++] = Value; }
