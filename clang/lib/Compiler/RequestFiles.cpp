//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The files of a request, as a file system for Clang.
///
//===----------------------------------------------------------------------===//

#include "RequestFiles.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/Errc.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"

using namespace clang;
using llvm::ErrorOr;
using llvm::sys::fs::file_type;
namespace path = llvm::sys::path;
namespace vfs = llvm::vfs;

namespace {

class MemoryFile : public vfs::File {
public:
  MemoryFile(vfs::Status Status, const std::string &Text)
      : Status(std::move(Status)), Text(Text) {}

  ErrorOr<vfs::Status> status() override { return Status; }
  ErrorOr<std::unique_ptr<llvm::MemoryBuffer>>
  getBuffer(const Twine &Name, int64_t, bool, bool) override {
    return llvm::MemoryBuffer::getMemBuffer(Text, Name.str());
  }
  std::error_code close() override { return {}; }

private:
  vfs::Status Status;
  const std::string &Text;
};

class RequestFiles : public vfs::ProxyFileSystem {
public:
  RequestFiles(StringRef Input, const std::optional<std::string> &Source,
               const hlsl::FileReader &ReadFile)
      : ProxyFileSystem(vfs::createPhysicalFileSystem()), ReadFile(ReadFile) {
    if (Source)
      Files[normalize(Input)] = Source;
  }

  ErrorOr<std::unique_ptr<vfs::File>>
  openFileForRead(const Twine &Path) override;
  ErrorOr<vfs::Status> status(const Twine &Path) override;
  bool exists(const Twine &Path) override { return bool(status(Path)); }
  vfs::directory_iterator dir_begin(const Twine &Folder,
                                    std::error_code &Failure) override {
    return ReadFile ? vfs::directory_iterator()
                    : ProxyFileSystem::dir_begin(Folder, Failure);
  }

private:
  std::string normalize(const Twine &Path) const;
  bool isFolderOfSource(StringRef Folder) const;

  const hlsl::FileReader &ReadFile;
  /// By normalized path. Also remembers those that the reader lacks.
  llvm::StringMap<std::optional<std::string>> Files;
};

} // namespace

static std::string withSlashes(const Twine &Path) {
  return path::convert_to_slash(Path.str(), path::Style::windows);
}

/// One name for each file, so that `#pragma once` knows it again.
std::string RequestFiles::normalize(const Twine &Path) const {
  SmallString<256> Result(withSlashes(Path));
  (void)makeAbsolute(Result);
  path::remove_dots(Result, /*remove_dot_dot=*/true);
  return Result.str().str();
}

static vfs::Status describe(const Twine &Path, StringRef Key, file_type Type,
                            size_t Size) {
  constexpr uint64_t NoRealDevice = UINT64_MAX - 1;
  llvm::sys::fs::UniqueID ID(NoRealDevice, llvm::hash_combine(Key, Type));
  return {Path, ID, {}, 0, 0, Size, Type, llvm::sys::fs::all_read};
}

ErrorOr<std::unique_ptr<vfs::File>>
RequestFiles::openFileForRead(const Twine &Path) {
  std::string Key = normalize(Path);
  if (!Files.contains(Key)) {
    if (!ReadFile)
      return ProxyFileSystem::openFileForRead(Path);
    Files[Key] = ReadFile(withSlashes(Path));
  }
  const std::optional<std::string> &Text = Files[Key];
  if (!Text)
    return llvm::errc::no_such_file_or_directory;
  return std::make_unique<MemoryFile>(
      describe(Path, Key, file_type::regular_file, Text->size()), *Text);
}

bool RequestFiles::isFolderOfSource(StringRef Folder) const {
  return llvm::any_of(Files.keys(), [&](StringRef File) {
    return File.consume_front(Folder) && File.starts_with("/");
  });
}

/// A reader knows only of files. Clang opens a file before it asks about it, so
/// any other path that it asks about is meant as a folder.
ErrorOr<vfs::Status> RequestFiles::status(const Twine &Path) {
  std::string Key = normalize(Path);
  if (auto File = Files.find(Key); File != Files.end() && File->second)
    return describe(Path, Key, file_type::regular_file, File->second->size());
  if (!ReadFile)
    if (ErrorOr<vfs::Status> Real = ProxyFileSystem::status(Path);
        Real || !isFolderOfSource(Key))
      return Real;
  return describe(Path, Key, file_type::directory_file, 0);
}

IntrusiveRefCntPtr<vfs::FileSystem>
hlsl::createRequestFiles(StringRef Input,
                         const std::optional<std::string> &Source,
                         const FileReader &ReadFile) {
  return llvm::makeIntrusiveRefCnt<RequestFiles>(Input, Source, ReadFile);
}
