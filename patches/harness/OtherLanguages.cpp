//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// C++ that HLSL's rules would refuse. It must compile after every patch.
///
//===----------------------------------------------------------------------===//

typedef float Vector __attribute__((ext_vector_type(4)));

struct Node {
  Node *Next;
  int &Value;
  Node &operator*() { return *Next; }
  Node &second() { return **this; }
  static void *operator new(decltype(sizeof 0));
};

constexpr int pick(long) { return 1; }
constexpr int pick(int) { return 2; }
static_assert(pick(short(0)) == 2);

constexpr int Partial[3] = {1};
static_assert(Partial[2] == 0);

bool use(int X, Vector V, void **Untyped) {
  int hlsl_device[2] = {};
  (int &)X = reinterpret_cast<long>(*Untyped) + V.x;
  return hlsl_device[X];
}
