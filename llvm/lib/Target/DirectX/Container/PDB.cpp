//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Wraps a container in a PDB file, so that symbol servers can store it.
///
/// Such a file has the five streams of any PDB, of which only the one that
/// identifies the file holds anything. The container is the sixth.
///
//===----------------------------------------------------------------------===//

#include "Container/Container.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/DebugInfo/MSF/MSFBuilder.h"
#include "llvm/DebugInfo/MSF/MSFCommon.h"
#include "llvm/DebugInfo/PDB/Native/RawConstants.h"
#include "llvm/Support/Allocator.h"

using namespace llvm;
using namespace llvm::directx;

static constexpr uint32_t BlockSize = 4096;

static Bytes writeInfoStream(StringRef Hash) {
  assert(Hash.size() == 16 && "the hash serves as a GUID");
  Bytes Stream;
  Stream.addWords({pdb::PdbImplVC70, /*Signature=*/0, /*Age=*/1});
  Stream += Hash;
  // The table of named streams: no names, no entries, and one free bucket.
  Stream.addWords({0, 0, 1, 0, 0, 0, 0});
  return Stream;
}

static Bytes writeWords(ArrayRef<support::ulittle32_t> Words) {
  Bytes Result;
  for (uint32_t Word : Words)
    Result.addWord(Word);
  return Result;
}

static Bytes writeDirectory(const msf::MSFLayout &Layout) {
  Bytes Directory;
  Directory.addWord(Layout.StreamSizes.size());
  Directory += writeWords(Layout.StreamSizes);
  for (ArrayRef<support::ulittle32_t> Blocks : Layout.StreamMap)
    Directory += writeWords(Blocks);
  return Directory;
}

/// A bit for each block, which is set if the block is free.
static std::string writeFreeBlocks(const msf::MSFLayout &Layout, size_t Size) {
  std::string Bits(Size, '\xff');
  for (uint32_t Block = 0; Block != Layout.SB->NumBlocks; ++Block)
    if (!Layout.FreePageMap[Block])
      Bits[Block / 8] = static_cast<char>(Bits[Block / 8] & ~(1 << Block % 8));
  return Bits;
}

std::string directx::writePDB(StringRef Container, StringRef Hash) {
  Bytes Info = writeInfoStream(Hash);
  const StringRef Streams[] = {"", Info, "", "", "", Container};
  BumpPtrAllocator Allocator;
  msf::MSFBuilder Builder =
      cantFail(msf::MSFBuilder::create(Allocator, BlockSize));
  for (StringRef Stream : Streams)
    cantFail(Builder.addStream(Stream.size()));
  msf::MSFLayout Layout = cantFail(Builder.generateLayout());

  std::string File(size_t(Layout.SB->NumBlocks) * BlockSize, '\0');
  auto Scatter = [&](StringRef Data, ArrayRef<support::ulittle32_t> Blocks) {
    assert(Data.size() <= Blocks.size() * BlockSize && "too few blocks");
    for (auto [Index, Block] : enumerate(Blocks))
      copy(Data.substr(Index * BlockSize, BlockSize),
           &File[size_t(Block) * BlockSize]);
  };
  memcpy(File.data(), Layout.SB, sizeof(msf::SuperBlock));
  auto FreeMap = msf::getFpmStreamLayout(Layout).Blocks;
  Scatter(writeFreeBlocks(Layout, FreeMap.size() * BlockSize), FreeMap);
  Scatter(writeWords(Layout.DirectoryBlocks), Layout.SB->BlockMapAddr);
  Scatter(writeDirectory(Layout), Layout.DirectoryBlocks);
  for (auto [Stream, Blocks] : zip_equal(Streams, Layout.StreamMap))
    Scatter(Stream, Blocks);
  return File;
}
