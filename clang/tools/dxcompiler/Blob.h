//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Blobs, and the encodings of the text in them.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_TOOLS_DXCOMPILER_BLOB_H
#define LLVM_CLANG_TOOLS_DXCOMPILER_BLOB_H

#include "Object.h"
#include "llvm/ADT/StringRef.h"
#include <optional>
#include <string>

namespace dxcompiler {

/// A code page, if it is known.
using Encoding = std::optional<UINT32>;

inline llvm::StringRef getBytes(const void *Data, size_t Size) {
  return {static_cast<const char *>(Data), Data ? Size : 0};
}
inline llvm::StringRef getBytes(IDxcBlob &Blob) {
  return getBytes(Blob.GetBufferPointer(), Blob.GetBufferSize());
}
Encoding getEncoding(IDxcBlob &Blob);

/// A blob of memory that \p Owner or else the caller keeps alive. If it is
/// UTF-8 or wide text with a terminator, it has the interface for that.
Ref<IDxcBlobEncoding> viewBlob(llvm::StringRef Bytes, Encoding CodePage,
                               Ref<IUnknown> Owner);

/// A blob with its own memory. UTF-8 and wide text get a terminator.
Ref<IDxcBlobEncoding> makeBlob(std::string Bytes, Encoding CodePage = {});

Ref<IDxcBlobUtf8> makeUtf8Blob(llvm::StringRef Text);
Ref<IDxcBlobWide> makeWideBlob(llvm::StringRef Text);

Ref<IStream> createReadOnlyStream(IDxcBlob &Blob);

/// Returns \p Bytes as UTF-8, without a byte-order mark or a terminator. Text
/// of 8 bits stays as it is. Unset if wider text is malformed.
std::optional<std::string> decode(llvm::StringRef Bytes, Encoding CodePage);

/// A null \p Text is empty.
std::string toUtf8(LPCWSTR Text);
/// \p Text is UTF-8 or, failing that, Latin-1.
std::wstring toWide(llvm::StringRef Text);

} // namespace dxcompiler

#endif // LLVM_CLANG_TOOLS_DXCOMPILER_BLOB_H
