// RUN: %run-shader %s
// bind u2.counter: 5
// bind u4: 0*4
// bind u4.counter: 1
// bind u6: 10 20 30
// bind u6.counter: 3
#include "Inputs/put.hlsli"

struct Pair { int a, b; };
[[vk::counter_binding(3)]] RWStructuredBuffer<int> Counted : register(u2);
[[vk::counter_binding(5)]] AppendStructuredBuffer<Pair> Sink : register(u4);
[[vk::counter_binding(7)]] ConsumeStructuredBuffer<int> Source : register(u6);

[numthreads(1, 1, 1)]
void main() {
  put(Counted.IncrementCounter()); put(Counted.IncrementCounter());
  // out: 5 6
  // expect u2.counter: 7
  Pair last = {Source.Consume(), Source.Consume()};
  Sink.Append(last);
  // expect u4: 0 0 30 20
  // expect u4.counter: 2
  // expect u6.counter: 1
  put(Out.DecrementCounter());
  // bind u1.counter: 9
  // out: 8
}
