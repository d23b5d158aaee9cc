//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The hashes of checked functions, and the results of earlier compilations.
///
/// A file of the cache is a result, then a hash of it and its key. It appears
/// whole or not at all, and one that cannot be read or written is no fault.
///
//===----------------------------------------------------------------------===//

#include "Output.h"
#include "clang/Frontend/HLSLSharedWork.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/xxhash.h"

using namespace clang;
using namespace clang::hlsl;
namespace fs = llvm::sys::fs;

bool SharedWork::isChecked(uint64_t Hash) const {
  return Hash && llvm::any_of(Checked[Hash % Buckets], [&](const auto &Slot) {
           return Slot.load(std::memory_order_relaxed) == Hash;
         });
}

void SharedWork::markChecked(uint64_t Hash) {
  if (isChecked(Hash))
    return;
  auto &Bucket = Checked[Hash % Buckets];
  auto *Slot = llvm::find(Bucket, 0U);
  if (Slot == std::end(Bucket))
    Slot = &Bucket[Hash / Buckets % Ways];
  Slot->store(Hash, std::memory_order_relaxed);
}

void SharedWork::useFolder(StringRef Path, StringRef Compiler) {
  Folder = Path;
  this->Compiler = Compiler;
}

std::string SharedWork::getPath(StringRef Key) const {
  return (Folder + "/" + Key.take_front(2) + "/" + Key.drop_front(2) + "-" +
          Compiler)
      .str();
}

static std::string getSeal(StringRef Path, StringRef Result) {
  return llvm::utohexstr(llvm::xxh3_64bits(Result) ^
                             llvm::xxh3_64bits(llvm::sys::path::filename(Path)),
                         /*LowerCase=*/true, /*Width=*/16);
}

void SharedWork::keepInMemory(StringRef Key, const std::string &Result) {
  std::scoped_lock Guard(Lock);
  if (Result.size() > Budget || !Results.try_emplace(Key, Result).second)
    return;
  OldestFirst.push_back(Key.str());
  for (Used += Result.size(); Used > Budget; OldestFirst.pop_front()) {
    auto Oldest = Results.find(OldestFirst.front());
    Used -= Oldest->second.size();
    Results.erase(Oldest);
  }
}

std::optional<std::string> SharedWork::findResult(StringRef Key) {
  {
    std::scoped_lock Guard(Lock);
    if (auto Found = Results.find(Key); Found != Results.end())
      return Found->second;
  }
  std::string Path = getPath(Key);
  if (Folder.empty() || !fs::is_regular_file(Path))
    return std::nullopt;
  // It is read, not mapped, since another program may cut it short.
  auto File = llvm::MemoryBuffer::getFileAsStream(Path);
  StringRef Bytes = File ? (*File)->getBuffer() : "";
  StringRef Result =
      Bytes.drop_back(std::min(Bytes.size(), getSeal("", "").size()));
  if (Bytes.substr(Result.size()) != getSeal(Path, Result))
    return std::nullopt;
  return Result.str();
}

void SharedWork::addResult(StringRef Key, const std::string &Result) {
  keepInMemory(Key, Result);
  std::string Path = getPath(Key);
  if (!Folder.empty() &&
      !fs::create_directories(llvm::sys::path::parent_path(Path)))
    (void)writeAndRename(Path, Result + getSeal(Path, Result));
}
