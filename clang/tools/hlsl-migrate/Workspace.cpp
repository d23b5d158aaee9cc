//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The files being migrated: as they are on disk, and as they have become.
///
//===----------------------------------------------------------------------===//

#include "Workspace.h"
#include "clang/Basic/HLSLSourceFiles.h"
#include "clang/Tooling/Core/Replacement.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"

using namespace clang;
using namespace clang::migrate;
using llvm::Error;
namespace fs = llvm::sys::fs;
namespace vfs = llvm::vfs;

namespace {
/// Serves a changed file under any path that leads to it.
class ChangedFileSystem : public vfs::ProxyFileSystem {
public:
  explicit ChangedFileSystem(const Workspace &Files)
      : ProxyFileSystem(vfs::getRealFileSystem()) {
    for (const auto &[Path, File] : Files.files())
      if (File.Text != File.Original)
        Changed.addFile(Path, 0,
                        llvm::MemoryBuffer::getMemBufferCopy(File.Text));
  }

  llvm::ErrorOr<std::unique_ptr<vfs::File>>
  openFileForRead(const Twine &Path) override {
    SmallString<128> Real;
    if (!getRealPath(Path, Real) && Changed.exists(Real))
      return vfs::File::getWithPath(Changed.openFileForRead(Real), Path);
    return ProxyFileSystem::openFileForRead(Path);
  }

private:
  vfs::InMemoryFileSystem Changed;
};

struct Encoding {
  unsigned UnitSize;
  bool BigEndian;
};
} // namespace

IntrusiveRefCntPtr<vfs::FileSystem> Workspace::getFileSystem() const {
  return hlsl::createSourceFileSystem(
      llvm::makeIntrusiveRefCnt<ChangedFileSystem>(*this));
}

llvm::Expected<Workspace::File &> Workspace::getFile(const std::string &Path) {
  if (auto Known = Files.find(Path); Known != Files.end())
    return Known->second;
  auto Buffer = llvm::MemoryBuffer::getFile(Path);
  std::string Bytes = Buffer ? (*Buffer)->getBuffer().str() : "";
  if (Buffer)
    Buffer = hlsl::decodeSource(std::move(*Buffer));
  if (!Buffer)
    return llvm::createFileError(Path, Buffer.getError());
  std::string Text = (*Buffer)->getBuffer().str();
  return Files[Path] = {std::move(Bytes), Text, Text};
}

static std::string useLineEndsOf(StringRef File, StringRef Text) {
  if (!File.contains("\r\n"))
    return Text.str();
  std::string Result;
  for (char C : Text) {
    if (C == '\n' && !StringRef(Result).ends_with("\r"))
      Result += '\r';
    Result += C;
  }
  return Result;
}

Error Workspace::apply(ArrayRef<Edit> Edits) {
  // Clang's replacements refuse edits that start together, so join those.
  std::map<std::string, std::map<unsigned, Edit>> ByFile;
  for (const Edit &E : Edits) {
    auto [Entry, IsNew] = ByFile[E.File].try_emplace(E.Offset, E);
    if (!IsNew) {
      Entry->second.Length += E.Length;
      Entry->second.Text += E.Text;
    }
  }
  for (const auto &[Path, InFile] : ByFile) {
    llvm::Expected<File &> Target = getFile(Path);
    if (!Target)
      return Target.takeError();
    tooling::Replacements All;
    for (const Edit &E : llvm::make_second_range(InFile))
      if (Error Conflict = All.add(
              {Path, E.Offset, E.Length, useLineEndsOf(Target->Text, E.Text)}))
        return Conflict;
    if (Error Failure = tooling::applyAllReplacements(Target->Text, All)
                            .moveInto(Target->Text))
      return Failure;
  }
  return Error::success();
}

static std::string encode(StringRef Text, Encoding As) {
  if (As.UnitSize == 1)
    return Text.str();
  std::string Units((Text.size() + 1) * As.UnitSize, '\0');
  char *End = Units.data();
  const llvm::UTF8 *Invalid = nullptr;
  if (!llvm::ConvertUTF8toWide(As.UnitSize, Text, End, Invalid))
    return "";
  Units.resize(End - Units.data());
  if (As.BigEndian != llvm::sys::IsBigEndianHost)
    for (char *Unit = Units.data(); Unit != End; Unit += As.UnitSize)
      std::reverse(Unit, Unit + As.UnitSize);
  return Units;
}

/// Puts the new text where the old one lies in the file's bytes, which keeps a
/// byte-order mark before it and any padding after it.
static std::optional<std::string> getNewBytes(const Workspace::File &File) {
  for (Encoding As : {Encoding{1, false}, Encoding{2, false}, Encoding{2, true},
                      Encoding{4, false}, Encoding{4, true}}) {
    std::string Old = encode(File.Original, As);
    for (size_t Mark : {0U, As.UnitSize})
      if (!Old.empty() && StringRef(File.Bytes).substr(Mark).starts_with(Old))
        return std::string(File.Bytes)
            .replace(Mark, Old.size(), encode(File.Text, As));
  }
  return std::nullopt;
}

static Error replaceFile(const std::string &Path, StringRef Bytes) {
  llvm::ErrorOr<fs::perms> Mode = fs::getPermissions(Path);
  if (!Mode)
    return llvm::createFileError(Path, Mode.getError());
  if (Error Failure = llvm::writeToOutput(Path, [&](raw_ostream &OS) {
        OS << Bytes;
        return Error::success();
      }))
    return Failure;
  return llvm::errorCodeToError(fs::setPermissions(Path, *Mode));
}

bool Workspace::mayChange(const std::string &Path) const {
  return !WillSave || (fs::can_write(Path) &&
                       fs::can_write(llvm::sys::path::parent_path(Path)));
}

Error Workspace::save() const {
  // A header and its users must change together, so check all files first.
  std::map<std::string, std::string> Contents;
  for (const auto &[Path, File] : Files) {
    if (File.Text == File.Original)
      continue;
    std::optional<std::string> Bytes = getNewBytes(File);
    std::error_code Refusal =
        Bytes ? fs::access(Path, fs::AccessMode::Write)
              : std::make_error_code(std::errc::illegal_byte_sequence);
    if (Refusal)
      return llvm::createFileError(Path, Refusal);
    Contents[Path] = std::move(*Bytes);
  }
  for (const auto &[Path, Bytes] : Contents)
    if (Error Failure = replaceFile(Path, Bytes))
      return Failure;
  return Error::success();
}
