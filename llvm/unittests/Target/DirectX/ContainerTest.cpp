//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Tests the container's digest, and the disassembler on damaged containers.
///
//===----------------------------------------------------------------------===//

#include "Target/DirectX/Container/Container.h"
#include "llvm/Support/raw_ostream.h"
#include "llvm/Target/DirectX/DirectX.h"
#include "gtest/gtest.h"

using namespace llvm;
using namespace llvm::directx;

using Digest = std::array<uint32_t, 4>;

static std::string count(size_t Size) {
  std::string Data;
  for (size_t I = 0; I != Size; ++I)
    Data.push_back(static_cast<char>(I));
  return Data;
}

// The values are those that Microsoft's validator computes.
TEST(DirectXDigest, EndsInOneBlockOrTwo) {
  EXPECT_EQ(computeDigest(count(0)),
            (Digest{0xf6600d14, 0xbae275b7, 0xd4be4a4e, 0xa1e9b201}));
  EXPECT_EQ(computeDigest(count(52)),
            (Digest{0x05fa28b4, 0x2d17e09e, 0x3201a45b, 0xb5075b2e}));
  EXPECT_EQ(computeDigest(count(56)),
            (Digest{0x96ccf900, 0x81ecf24f, 0x3f4a9d95, 0x3fe62c09}));
  EXPECT_EQ(computeDigest(count(60)),
            (Digest{0x68058ad9, 0x39046f1c, 0xab8d5aba, 0x5318fe5e}));
  EXPECT_EQ(computeDigest(count(64)),
            (Digest{0x6cb02ef4, 0x78c821a9, 0xb8e335e4, 0x132bf9d4}));
  EXPECT_EQ(computeDigest(count(200)),
            (Digest{0x9621004f, 0x12e1b111, 0xd1cbe7f7, 0x9a26645d}));
}

static std::string disassembleOrFail(StringRef Container) {
  std::string Text;
  raw_string_ostream OS(Text);
  Error Failure = disassemble(Container, OS);
  return Failure ? toString(std::move(Failure)) : Text;
}

static Bytes makeContainer(StringRef Name, StringRef Part) {
  Bytes Container;
  Container += "DXBC";
  Container.resize(24);
  Container.addWords(
      {/*Size=*/uint32_t(44 + Part.size()), /*Parts=*/1, /*Offset=*/36});
  Container += Name;
  Container.addWord(Part.size());
  Container += Part;
  return Container;
}

TEST(DirectXDisassembler, RefusesOtherFiles) {
  EXPECT_EQ(disassembleOrFail(""), "not a DXIL container");
  EXPECT_EQ(disassembleOrFail(count(100)), "not a DXIL container");
}

TEST(DirectXDisassembler, RefusesEveryTruncation) {
  std::string Container = makeContainer("PRIV", count(16));
  EXPECT_EQ(disassembleOrFail(Container), "; Parts: PRIV\n");
  for (size_t Size = 4; Size != Container.size(); ++Size)
    EXPECT_EQ(disassembleOrFail(Container.substr(0, Size)),
              "the container is cut short");
}

TEST(DirectXDisassembler, IgnoresRowsOutsideTheirPart) {
  std::string Text =
      disassembleOrFail(makeContainer("ISG1", std::string(40, '\xff')));
  EXPECT_TRUE(StringRef(Text).ends_with("System value\n")) << Text;
}
