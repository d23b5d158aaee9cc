//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Reads source files however an editor has saved them.
///
//===----------------------------------------------------------------------===//

#include "clang/Basic/HLSLSourceFiles.h"
#include "llvm/Support/ConvertUTF.h"

using namespace clang;
using namespace std::string_view_literals;
using llvm::ErrorOr;
using llvm::MemoryBuffer;
namespace vfs = llvm::vfs;

namespace {
enum class Fault { Binary = 1, BadEncoding, TooLarge };

class FaultCategory : public std::error_category {
  const char *name() const noexcept override { return "hlsl-source"; }
  std::string message(int Value) const override {
    switch (static_cast<Fault>(Value)) {
    case Fault::Binary:
      return "it is a binary file, not text";
    case Fault::BadEncoding:
      return "it starts as UTF-16 or UTF-32, but is not valid as such";
    case Fault::TooLarge:
      return "it is larger than 64 MiB";
    }
    llvm_unreachable("unknown fault");
  }
};

/// An encoding whose units are wider than a byte.
struct WideEncoding {
  unsigned UnitSize;
  std::string_view ByteOrderMark;
};
} // namespace

static constexpr uint64_t MaxFileSize = 64 << 20;

static constexpr WideEncoding UTF16LE = {2, "\xFF\xFE"sv};
static constexpr WideEncoding UTF16BE = {2, "\xFE\xFF"sv};
static constexpr WideEncoding UTF32LE = {4, "\xFF\xFE\0\0"sv};
static constexpr WideEncoding UTF32BE = {4, "\0\0\xFE\xFF"sv};

static std::error_code toErrorCode(Fault F) {
  static const FaultCategory Category;
  return {static_cast<int>(F), Category};
}

/// Tells the encoding of \p Bytes, and drops its byte-order mark.
static const WideEncoding *consumeEncoding(StringRef &Bytes) {
  for (const WideEncoding *Encoding : {&UTF32LE, &UTF32BE, &UTF16LE, &UTF16BE})
    if (Bytes.consume_front(Encoding->ByteOrderMark))
      return Encoding;
  // Without a mark, go by the first two characters, which are ASCII in a
  // shader.
  if (Bytes.size() < 4 || Bytes.size() % 2 != 0)
    return nullptr;
  if (Bytes[0] && !Bytes[1] && Bytes[2] && !Bytes[3])
    return &UTF16LE;
  if (!Bytes[0] && Bytes[1] && !Bytes[2] && Bytes[3])
    return &UTF16BE;
  return nullptr;
}

static bool convertToUTF8(StringRef Bytes, const WideEncoding &Encoding,
                          std::string &Text) {
  if (Bytes.size() % Encoding.UnitSize != 0)
    return false;
  // LLVM takes the byte order from the mark.
  std::string Marked = (Encoding.ByteOrderMark + Bytes).str();
  ArrayRef<char> Units(Marked.data(), Marked.size());
  return Encoding.UnitSize == 2 ? llvm::convertUTF16ToUTF8String(Units, Text)
                                : llvm::convertUTF32ToUTF8String(Units, Text);
}

ErrorOr<std::unique_ptr<MemoryBuffer>>
hlsl::decodeSource(std::unique_ptr<MemoryBuffer> File) {
  StringRef Text = File->getBuffer();
  std::string Converted;
  if (const WideEncoding *Encoding = consumeEncoding(Text)) {
    if (!convertToUTF8(Text, *Encoding, Converted))
      return toErrorCode(Fault::BadEncoding);
    Text = Converted;
  }
  // Generators write a string's terminator, and DOS editors a Ctrl-Z.
  Text = Text.rtrim("\0\x1A"sv);
  if (Text.contains('\0') || (Text.empty() && File->getBufferSize() > 8))
    return toErrorCode(Fault::Binary);
  if (Text.begin() == File->getBufferStart() &&
      Text.end() == File->getBufferEnd())
    return File;
  return MemoryBuffer::getMemBufferCopy(Text, File->getBufferIdentifier());
}

namespace {
/// A file that is decoded when it is opened, since Clang insists that its size
/// be that of its text. A fault is kept until it is read, or else the search
/// for an include would pass over it.
class DecodedFile : public vfs::File {
public:
  DecodedFile(vfs::File &Original, const vfs::Status &OriginalStatus)
      : Status(OriginalStatus), Text(toErrorCode(Fault::TooLarge)) {
    constexpr int64_t UnknownSize = -1;
    if (Status.getSize() <= MaxFileSize)
      Text = Original.getBuffer(Status.getName(), Status.isRegularFile()
                                                      ? Status.getSize()
                                                      : UnknownSize);
    if (Text)
      Text = hlsl::decodeSource(std::move(*Text));
    Status = vfs::Status::copyWithNewSize(Status,
                                          Text ? (*Text)->getBufferSize() : 0);
  }

  ErrorOr<vfs::Status> status() override { return Status; }
  ErrorOr<std::unique_ptr<MemoryBuffer>> getBuffer(const Twine &Name, int64_t,
                                                   bool, bool) override {
    if (!Text)
      return Text.getError();
    return MemoryBuffer::getMemBufferCopy((*Text)->getBuffer(), Name);
  }
  std::error_code close() override { return {}; }

private:
  vfs::Status Status;
  ErrorOr<std::unique_ptr<MemoryBuffer>> Text;
};

class SourceFileSystem : public vfs::ProxyFileSystem {
public:
  using ProxyFileSystem::ProxyFileSystem;

  ErrorOr<std::unique_ptr<vfs::File>>
  openFileForRead(const Twine &Path) override {
    ErrorOr<std::unique_ptr<vfs::File>> File =
        ProxyFileSystem::openFileForRead(Path);
    if (!File)
      return File;
    ErrorOr<vfs::Status> Status = (*File)->status();
    if (!Status || !(Status->isRegularFile() ||
                     Status->getType() == llvm::sys::fs::file_type::fifo_file))
      return File;
    return std::make_unique<DecodedFile>(**File, *Status);
  }

  ErrorOr<vfs::Status> status(const Twine &Path) override {
    ErrorOr<vfs::Status> Status = ProxyFileSystem::status(Path);
    if (!Status || !Status->isRegularFile())
      return Status;
    ErrorOr<std::unique_ptr<vfs::File>> File = openFileForRead(Path);
    return File ? (*File)->status() : Status;
  }
};
} // namespace

IntrusiveRefCntPtr<vfs::FileSystem>
hlsl::createSourceFileSystem(IntrusiveRefCntPtr<vfs::FileSystem> Base) {
  return llvm::makeIntrusiveRefCnt<SourceFileSystem>(std::move(Base));
}
