// A literal has 64 bits in the default dialect, and 32 once 202x or 202y is named.
// RUN: %clang_dxc -T lib_6_6 -fsyntax-only %s 2>&1 | count 0
// RUN: %clang_dxc -T lib_6_6 -fsyntax-only %s -HV 2021 2>&1 | count 0
// RUN: %verify %s -Wno-integer-overflow -DTYPED -HV 202x
// RUN: %verify %s -Wno-integer-overflow -DTYPED -std=hlsl202x
// RUN: %verify %s -Wno-integer-overflow -DTYPED -HV 202y

static const uint64_t Bit = 1 << 31; // expected-warning {{this gives 18446744071562067968, but 2147483648 in HLSL 2021}}
#ifdef TYPED
_Static_assert(Bit == 0xffffffff80000000ul, "");
#else
_Static_assert(Bit == 2147483648, "");
#endif

double tenth() { return 0.1; } // expected-warning {{but 0.10000000000000001 in HLSL 2021}}
uint64_t mask(uint64_t X) { return X & ~0x80000000; } // expected-warning {{this gives 2147483647}}
int quotient() { return 100000 * 100000 / 1000; } // expected-warning {{but 10000000 in}}
bool below(int X) { return X < 0xffffffff; } // expected-warning {{makes '<' unsigned}}

double exact() { return 0.5 + 2; }
double suffixed() { return 0.1f + 0.1l; }
float single() { return 0.1 * 3; }
uint bits(uint X) { return (X | 1 << 31) & ~0x80000000; }
