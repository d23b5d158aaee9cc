// RUN: %verify %s

groupshared int tile;
RWStructuredBuffer<int> data;

template <typename T> T &assign(T &to, T value); // expected-note {{deduced conflicting types}}

void deduce(int x) {
  int &a = assign(x, tile);
  groupshared int &b = assign(tile, 1);
  hlsl_device int &c = assign(data[0], tile);
  assign(tile, 1.5); // expected-error {{no matching function}}
}
