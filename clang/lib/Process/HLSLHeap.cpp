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

#include "clang/Process/HLSLHeap.h"
#include <cstdlib>

using namespace clang::hlsl;

void *OrderedHeap::allocateInNextChunk(unsigned Class) {
  if (Chunk *C = Sparse[Class].Oldest) {
    dequeue(C);
    return (Filling[Class] = C)->take(Class);
  }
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
  uint16_t Few = ChunkSize / getSize(Class) / 3;
  Filling[Class] = new (Memory)
      Chunk{nullptr, nullptr, nullptr, Few, sizeof(Chunk), 0, uint16_t(Class)};
  return Filling[Class]->take(Class);
}

void OrderedHeap::dequeue(Chunk *C) {
  (C->Older ? C->Older->Newer : Sparse[C->Class].Oldest) = C->Newer;
  (C->Newer ? C->Newer->Older : Sparse[C->Class].Newest) = C->Older;
}

/// A chunk is sparse before it is empty.
void OrderedHeap::recycle(Chunk *C) {
  if (C->Live == 0) {
    dequeue(C);
    IsOurs.reset(getIndex(C));
    return free(C);
  }
  C->Newer = nullptr;
  C->Older = std::exchange(Sparse[C->Class].Newest, C);
  (C->Older ? C->Older->Newer : Sparse[C->Class].Oldest) = C;
}
