//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Puts the compiler's small objects on an ordered heap.
///
//===----------------------------------------------------------------------===//

#include "Batch.h"
#include "clang/Process/HLSLHeap.h"
#include "llvm/Support/Compiler.h"
#include "llvm/Support/MemAlloc.h"

static bool HasThreads = false;

void clang::hlsl::prepareHeapForThreads() { HasThreads = true; }

// A sanitizer has to see every object.
#if !LLVM_ADDRESS_SANITIZER_BUILD && !LLVM_THREAD_SANITIZER_BUILD

static clang::hlsl::OrderedHeap Heap;

/// A small shader fits in the cache anyway, and malloc touches fewer pages.
static unsigned ObjectsLeftToMalloc = 20000;

void *operator new(size_t Size) {
  if (HasThreads)
    return llvm::safe_malloc(Size);
  if (ObjectsLeftToMalloc)
    --ObjectsLeftToMalloc;
  else if (void *Object = Heap.allocate(Size))
    return Object;
  return llvm::safe_malloc(Size);
}

void operator delete(void *Object) noexcept {
  if (!Heap.release(Object))
    free(Object);
}

void operator delete(void *Object, size_t) noexcept { operator delete(Object); }

#endif
