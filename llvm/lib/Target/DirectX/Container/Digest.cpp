//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The container's digest: the rounds of MD5 (RFC 1321) over a message whose
/// last block is laid out in a way of its own, which llvm::MD5 cannot be given.
///
//===----------------------------------------------------------------------===//

#include "Container/Container.h"
#include "llvm/ADT/bit.h"
#include "llvm/Support/Endian.h"

using namespace llvm;
using namespace llvm::directx;

using State = std::array<uint32_t, 4>;

static constexpr size_t BlockSize = 64;

/// The integer part of 2^32 * |sin(i + 1)|.
static constexpr uint32_t Sines[64] = {
    0xd76aa478, 0xe8c7b756, 0x242070db, 0xc1bdceee, 0xf57c0faf, 0x4787c62a,
    0xa8304613, 0xfd469501, 0x698098d8, 0x8b44f7af, 0xffff5bb1, 0x895cd7be,
    0x6b901122, 0xfd987193, 0xa679438e, 0x49b40821, 0xf61e2562, 0xc040b340,
    0x265e5a51, 0xe9b6c7aa, 0xd62f105d, 0x02441453, 0xd8a1e681, 0xe7d3fbc8,
    0x21e1cde6, 0xc33707d6, 0xf4d50d87, 0x455a14ed, 0xa9e3e905, 0xfcefa3f8,
    0x676f02d9, 0x8d2a4c8a, 0xfffa3942, 0x8771f681, 0x6d9d6122, 0xfde5380c,
    0xa4beea44, 0x4bdecfa9, 0xf6bb4b60, 0xbebfbc70, 0x289b7ec6, 0xeaa127fa,
    0xd4ef3085, 0x04881d05, 0xd9d4d039, 0xe6db99e5, 0x1fa27cf8, 0xc4ac5665,
    0xf4292244, 0x432aff97, 0xab9423a7, 0xfc93a039, 0x655b59c3, 0x8f0ccc92,
    0xffeff47d, 0x85845dd1, 0x6fa87e4f, 0xfe2ce6e0, 0xa3014314, 0x4e0811a1,
    0xf7537e82, 0xbd3af235, 0x2ad7d2bb, 0xeb86d391};

static void mixBlock(State &Digest, const char *Block) {
  static constexpr uint8_t Rotations[4][4] = {
      {7, 12, 17, 22}, {5, 9, 14, 20}, {4, 11, 16, 23}, {6, 10, 15, 21}};
  auto [A, B, C, D] = Digest;
  for (unsigned I = 0; I != 64; ++I) {
    const uint32_t Mixes[] = {(B & C) | (~B & D), (D & B) | (~D & C), B ^ C ^ D,
                              C ^ (B | ~D)};
    const unsigned Words[] = {I, 5 * I + 1, 3 * I + 5, 7 * I};
    unsigned Round = I / 16;
    uint32_t Sum = A + Mixes[Round] + Sines[I] +
                   support::endian::read32le(Block + Words[Round] % 16 * 4);
    A = D;
    D = C;
    C = B;
    B += rotl(Sum, Rotations[Round][I % 4]);
  }
  Digest = {Digest[0] + A, Digest[1] + B, Digest[2] + C, Digest[3] + D};
}

static void mixBlocks(State &Digest, StringRef Blocks) {
  for (; !Blocks.empty(); Blocks = Blocks.drop_front(BlockSize))
    mixBlock(Digest, Blocks.data());
}

State directx::computeDigest(StringRef Data) {
  State Digest = {0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476};
  StringRef Rest = Data.take_back(Data.size() % BlockSize);
  mixBlocks(Digest, Data.drop_back(Rest.size()));

  // The last block starts and ends with the size. The rest of the data goes
  // between the two if it fits, and into a block before it if not.
  Bytes Tail;
  bool Fits = Rest.size() < BlockSize - 8;
  if (Fits)
    Tail.addWord(Data.size() << 3);
  Tail += Rest;
  Tail.addByte(0x80);
  if (!Fits) {
    Tail.resize(BlockSize);
    Tail.addWord(Data.size() << 3);
  }
  Tail.resize((Fits ? 1 : 2) * BlockSize - 4);
  Tail.addWord(Data.size() << 1 | 1);
  mixBlocks(Digest, Tail);
  return Digest;
}
