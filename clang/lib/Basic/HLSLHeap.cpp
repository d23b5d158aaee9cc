//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Gets the chunks of an ordered heap from malloc, and gives them back.
///
//===----------------------------------------------------------------------===//

#include "clang/Basic/HLSLHeap.h"
#include <cstdlib>

using namespace clang::hlsl;

void *OrderedHeap::allocateInNewChunk(unsigned Class) {
  void *Memory;
  if (posix_memalign(&Memory, ChunkAlignment, ChunkSize) != 0)
    return nullptr;
  // Later chunks may also lie a little below the first.
  if (!Start)
    Start = reinterpret_cast<uintptr_t>(Memory) - 1024 * ChunkAlignment;
  size_t Index = getIndex(Memory);
  if (Index >= MaxChunks) {
    free(Memory);
    return nullptr;
  }
  IsOurs.set(Index);
  Filling[Class] =
      new (Memory) Chunk{nullptr, sizeof(Chunk), 0, uint16_t(Class)};
  return Filling[Class]->take(Class);
}

void OrderedHeap::freeChunk(Chunk *C) {
  IsOurs.reset(getIndex(C));
  free(C);
}
