//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Tests the heap that keeps objects in order.
///
//===----------------------------------------------------------------------===//

#include "clang/Process/HLSLHeap.h"
#include "gtest/gtest.h"
#include <memory>
#include <random>
#include <vector>

using clang::hlsl::OrderedHeap;

TEST(OrderedHeap, LeavesLargeAndForeignObjectsToMalloc) {
  static OrderedHeap Heap;
  auto Foreign = std::make_unique<int>();
  EXPECT_FALSE(Heap.release(Foreign.get()));
  EXPECT_EQ(Heap.allocate(OrderedHeap::MaxSize + 1), nullptr);
  EXPECT_NE(Heap.allocate(0), Heap.allocate(0));
  EXPECT_FALSE(Heap.release(Foreign.get()));
  EXPECT_FALSE(Heap.release(nullptr));
}

TEST(OrderedHeap, DoesNotFillOldHoles) {
  static OrderedHeap Heap;
  std::vector<void *> Old(10000);
  for (void *&Object : Old)
    Object = Heap.allocate(64);
  for (unsigned Index = 0; Index < 5000; Index += 2)
    Heap.release(Old[Index]);

  unsigned Neighbours = 0;
  char *Last = nullptr;
  for (unsigned Count = 0; Count != 1000; ++Count) {
    auto *Next = static_cast<char *>(Heap.allocate(64));
    Neighbours += std::exchange(Last, Next) == Next - 64;
  }
  EXPECT_GT(Neighbours, 990U);
}

TEST(OrderedHeap, RefillsSparseChunks) {
  static OrderedHeap Heap;
  std::vector<void *> Old(10000);
  for (void *&Object : Old)
    Object = Heap.allocate(64);
  size_t Chunks = Heap.countChunks();
  for (unsigned Index = 0; Index != Old.size(); ++Index)
    if (Index % 10)
      Heap.release(Old[Index]);
  for (unsigned Count = 0; Count != 9000; ++Count)
    Heap.allocate(64);
  EXPECT_EQ(Heap.countChunks(), Chunks);
}

TEST(OrderedHeap, KeepsObjectsApartAndGivesChunksBack) {
  static OrderedHeap Heap;
  std::mt19937 Random(1);
  std::vector<std::pair<char *, std::string>> Live;
  auto ReleaseAny = [&] {
    std::swap(Live[Random() % Live.size()], Live.back());
    auto &[Object, Contents] = Live.back();
    EXPECT_EQ(std::string(Object, Contents.size()), Contents);
    EXPECT_TRUE(Heap.release(Object));
    Live.pop_back();
  };
  for (unsigned Step = 0; Step != 50000; ++Step) {
    std::string Contents(Random() % (OrderedHeap::MaxSize + 1), char(Step));
    auto *Object = static_cast<char *>(Heap.allocate(Contents.size()));
    ASSERT_EQ(uintptr_t(Object) % alignof(std::max_align_t), 0U);
    Contents.copy(Object, Contents.size());
    Live.emplace_back(Object, Contents);
    if (Random() % 2)
      ReleaseAny();
  }
  EXPECT_GT(Heap.countChunks(), 300U);
  while (!Live.empty())
    ReleaseAny();
  // One for each size is still being filled.
  EXPECT_LE(Heap.countChunks(),
            OrderedHeap::MaxSize / alignof(std::max_align_t));
}
