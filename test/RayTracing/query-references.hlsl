// RUN: %run-shader %s
// Queries as members, behind references and pointers, and chosen at run time.
// profile: cs_6_5
// directives: ../Runner/Inputs/scene.hlsli
#include "../Runner/Inputs/scene.hlsli"

using Query = RayQuery<RAY_FLAG_FORCE_OPAQUE>;

void search(Query &query, float shift) {
  query.TraceRayInline(Scene, RAY_FLAG_NONE, 0xff, rayA(shift));
  query.Proceed();
}

Query &nearer(Query &a, Query &b) {
  return a.CommittedRayT() < b.CommittedRayT() ? a : b;
}

struct Probe {
  Query query;
  float shift = 30;

  void run() { search(query, shift); }
  float operator*() const { return query.CommittedRayT(); }
};

static Probe Shared;

// A copy is the same query.
void restart(Query copy) { search(copy, 20); }

[numthreads(1, 1, 1)]
void main() {
  Query a, b;
  search(a, 2);
  search(b, 0);
  put(nearer(a, b).CommittedRayT());
  // out: 2.0

  search(In[1] == 1 ? a : b, 20);
  put(a.CommittedRayT());
  put(b.CommittedRayT());
  // out: 6.0 2.0

  restart(b);
  auto instance = [&] { return b.CommittedInstanceID(); };
  put(instance());
  // out: 30

  Probe probes[2];
  probes[0].shift = 2;
  for (Probe *probe = probes; probe != probes + In[2]; ++probe)
    probe->run();
  put(*probes[In[1]]);
  put(*probes[In[1] - 1]);
  // out: 7.0 5.0

  Shared.run();
  put(*Shared);
  // out: 7.0
}
