// RUN: %verify %s

static const int Size = 4;
float Uniform;

[NumThreads(Size * 2, 1.0, 1)] [[wavesize(32)]] void anyCase() {}
[numthreads(1, 1, 1), shader("compute")] export void list() {}
template <int N> [noinline] void afterTemplate() {
  [UNROLL(N)] for (int I = 0; I < N; ++I) {}
}

[numthreads(1, 1)] void few() {} // expected-error {{'numthreads' takes 3 arguments}}
[WaveSize] void none() {} // expected-error {{'WaveSize' takes 1 to 3 arguments}}
[numthreads(Uniform, 1, 1)] void variable() {} // expected-error {{needs a constant}}
[numthreads(-1, 1, 1)] void negative() {} // expected-error {{needs a constant}}
[domain(3)] void number() {} // expected-error {{'domain' needs a string literal}}
[domain("hex")] void choice() {} // expected-error {{it takes one of: isoline tri quad}}
[instance(1)] [instance(2)] void twice() {} // expected-error {{repeated with other arguments}}
[unheard_of(1, (2))] void unknown() {} // expected-warning {{unknown attribute 'unheard_of' ignored}}
[branch] void misplaced() {} // expected-warning {{'branch' does not apply to this declaration}}
[[vk::binding(0)]] Texture2D T; // expected-warning {{ignored unless the target is SPIR-V}}

[rootsignature("CBV(b0)")] void root() {}
[RootSignature("DescriptorTable(UAV(u2, space >>= 1))")] void token() {} // expected-error {{unexpected '>>' in a root signature}}

void statements(bool C) {
  [loop] [allow_uav_condition] while (C) {}
  [fastopt] do {} while (C);
  [Branch] if (C) discard;
  [forcecase] switch (Size) { default: break; }
  [unroll] if (C) {} // expected-warning {{'unroll' does not apply to this statement}}
}

reordercoherent RWBuffer<int> Reordered; // expected-error {{shader model 6.9 is not supported}}
[NodeLaunch("thread")] void node() {} // expected-error {{work graphs are not supported}}
