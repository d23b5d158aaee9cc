//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The lists of numbers with which a test fills and checks a resource.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_TEST_TOOLS_RUN_SHADER_VALUES_H
#define LLVM_TEST_TOOLS_RUN_SHADER_VALUES_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"
#include <cstdint>
#include <vector>

namespace runshader {

using Bytes = std::vector<uint8_t>;

/// Converts between a value and the bits of a half, a float or a double.
uint64_t encodeReal(double Value, unsigned Width);
double decodeReal(uint64_t Bits, unsigned Width);

/// Little-endian access to \p Size bytes.
uint64_t loadBits(const uint8_t *From, unsigned Size);
void storeBits(uint8_t *To, unsigned Size, uint64_t Bits);

/// Where a list holds the device address of a byte of the buffer `uN`.
struct DeviceAddress {
  size_t At = 0;
  unsigned Buffer = 0;
  unsigned Offset = 0;
};

class ValueList {
public:
  /// Appends values, spelled as docs/testing.md says.
  llvm::Error parse(llvm::StringRef Text);

  size_t sizeInBytes() const { return End; }
  Bytes encode() const;
  /// The runner fills these in; they are encoded as zeros.
  const std::vector<DeviceAddress> &addresses() const { return Addresses; }

  /// Fails with a listing unless \p Actual starts with these values.
  llvm::Error compare(llvm::ArrayRef<uint8_t> Actual, double Tolerance) const;

private:
  enum class Kind { Signed, Hexadecimal, Real, Any };
  struct Item {
    Kind Spelling = Kind::Any;
    unsigned Size = 4;
    uint64_t Bits = 0;
    size_t Offset = 0;

    bool matches(uint64_t Actual, double Tolerance) const;
    std::string spell(uint64_t Value) const;
  };

  static std::optional<Item> parseItem(llvm::StringRef Word);
  bool parseWord(llvm::StringRef Word);
  void append(Item Value);

  std::vector<Item> Items;
  std::vector<DeviceAddress> Addresses;
  size_t End = 0;
};

} // namespace runshader

#endif // LLVM_TEST_TOOLS_RUN_SHADER_VALUES_H
