// RUN: %verify %s

#define HAS_TYPE(E, T) _Static_assert(__is_same(decltype(E), T), "")

void onlyLocal(int &v);
void onlyLocal(groupshared int &v) = delete;

struct Cell {
  int value;
  int &get() { return value; }
  void touch() { onlyLocal(value); } // expected-warning {{'touch' does not compile for an object in groupshared memory}}
};
groupshared Cell shared;
RWStructuredBuffer<Cell> cells;

void results(Cell local) {
  groupshared int &a = shared.get();
  hlsl_device int &b = cells[0].get();
  int &c = local.get();
  local = shared;
  shared = cells[0];
  shared.touch();
}
