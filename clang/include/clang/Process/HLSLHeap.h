//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// A heap that keeps small objects in the order in which they were made.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_PROCESS_HLSLHEAP_H
#define LLVM_CLANG_PROCESS_HLSLHEAP_H

#include <bitset>
#include <cstddef>
#include <cstdint>
#include <new>
#include <utility>

namespace clang::hlsl {

/// Passes walk instructions in about the order of their creation. malloc puts
/// new ones into the holes that old ones left, so in a large function each step
/// misses the cache, and the time grows faster than the size.
///
/// Here each size has a chunk that is filled from front to back. Once it is
/// full, its holes wait until they make up most of it, and it goes back to
/// malloc with its last object. The heap serves one thread, and needs no
/// constructor to run.
class OrderedHeap {
public:
  static constexpr size_t MaxSize = 512;

  /// Null if the caller has to turn to malloc.
  void *allocate(size_t Size) {
    if (Size > MaxSize)
      return nullptr;
    unsigned Class = Size ? (Size - 1) / Alignment : 0;
    Chunk *C = Filling[Class];
    if (!C || C->isFull(Class))
      return allocateInNextChunk(Class);
    return C->take(Class);
  }

  /// Returns false, and does nothing, unless \p Object came from allocate().
  bool release(void *Object) {
    size_t Index = getIndex(Object);
    if (Index >= MaxChunks || !IsOurs[Index])
      return false;
    Chunk *C = getChunk(Object);
    C->Holes = new (Object) Hole{C->Holes};
    --C->Live;
    if (C != Filling[C->Class] && (C->Live == 0 || C->Live == C->Few))
      recycle(C);
    return true;
  }

  size_t countChunks() const { return IsOurs.count(); }

private:
  static constexpr size_t Alignment = alignof(std::max_align_t);
  static constexpr size_t ChunkAlignment = 16 << 10;
  /// Leaves room for malloc's own header, so that chunks lie side by side.
  static constexpr size_t ChunkSize = ChunkAlignment - Alignment;
  static constexpr size_t MaxChunks = size_t(1) << 18;

  struct Hole {
    Hole *Next;
  };

  struct alignas(Alignment) Chunk {
    bool isFull(unsigned Class) const {
      return !Holes && Used + getSize(Class) > ChunkSize;
    }
    void *take(unsigned Class) {
      ++Live;
      if (Holes)
        return std::exchange(Holes, Holes->Next);
      return reinterpret_cast<char *>(this) +
             std::exchange(Used, Used + getSize(Class));
    }

    Hole *Holes;
    /// Its neighbours in the queue of sparse chunks.
    Chunk *Older, *Newer;
    /// With this many objects left it is sparse.
    uint16_t Few;
    uint16_t Used;
    uint16_t Live;
    uint16_t Class;
  };

  static size_t getSize(unsigned Class) { return (Class + 1) * Alignment; }
  static Chunk *getChunk(void *Object) {
    return reinterpret_cast<Chunk *>(reinterpret_cast<uintptr_t>(Object) &
                                     -ChunkAlignment);
  }
  size_t getIndex(const void *Address) const {
    return (reinterpret_cast<uintptr_t>(Address) - Start) / ChunkAlignment;
  }

  void *allocateInNextChunk(unsigned Class);
  void recycle(Chunk *C);
  void dequeue(Chunk *C);

  Chunk *Filling[MaxSize / Alignment] = {};
  struct {
    Chunk *Oldest, *Newest;
  } Sparse[MaxSize / Alignment] = {};
  /// The address of the chunk with index 0.
  uintptr_t Start = 0;
  std::bitset<MaxChunks> IsOurs;
};

} // namespace clang::hlsl

#endif // LLVM_CLANG_PROCESS_HLSLHEAP_H
