//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// A stream that reads a blob.
///
//===----------------------------------------------------------------------===//

#include "Blob.h"

using namespace dxcompiler;

namespace {

class BlobStream final : public Object<IStream> {
public:
  explicit BlobStream(IDxcBlob &Blob)
      : Owner(share(&Blob)), Bytes(getBytes(Blob)) {
    if (Ref<IDxcBlobUtf8> Text = query<IDxcBlobUtf8>(Blob))
      Bytes = Bytes.take_front(Text->GetStringLength());
  }

  HRESULT Read(void *To, ULONG Size, ULONG *Done) override {
    if (!To || !Done)
      return E_POINTER;
    llvm::StringRef Piece = Bytes.substr(Position, Size);
    llvm::copy(Piece, static_cast<char *>(To));
    Position += Piece.size();
    *Done = Piece.size();
    return Piece.size() == Size ? S_OK : S_FALSE;
  }

  HRESULT Seek(LARGE_INTEGER Distance, DWORD Origin,
               ULARGE_INTEGER *Reached) override {
    const uint64_t Origins[] = {0, Position, Bytes.size()};
    if (Origin >= std::size(Origins))
      return STG_E_INVALIDFUNCTION;
    ULARGE_INTEGER Target;
    Target.QuadPart = Origins[Origin] + Distance.QuadPart;
    if (Target.QuadPart > Bytes.size())
      return E_FAIL;
    Position = Target.QuadPart;
    give(Reached, Target);
    return S_OK;
  }

  HRESULT Stat(STATSTG *Out, DWORD) override {
    constexpr DWORD StreamType = 2;
    STATSTG Status = {};
    Status.type = StreamType;
    Status.cbSize.QuadPart = Bytes.size();
    return give(Out, Status);
  }

  HRESULT Write(const void *, ULONG, ULONG *) override {
    return STG_E_ACCESSDENIED;
  }
  HRESULT SetSize(ULARGE_INTEGER) override { return STG_E_ACCESSDENIED; }
  HRESULT CopyTo(IStream *, ULARGE_INTEGER, ULARGE_INTEGER *,
                 ULARGE_INTEGER *) override {
    return E_NOTIMPL;
  }
  HRESULT Commit(DWORD) override { return E_NOTIMPL; }
  HRESULT Revert() override { return E_NOTIMPL; }
  HRESULT LockRegion(ULARGE_INTEGER, ULARGE_INTEGER, DWORD) override {
    return E_NOTIMPL;
  }
  HRESULT UnlockRegion(ULARGE_INTEGER, ULARGE_INTEGER, DWORD) override {
    return E_NOTIMPL;
  }
  HRESULT Clone(IStream **) override { return E_NOTIMPL; }

private:
  Ref<IDxcBlob> Owner;
  llvm::StringRef Bytes;
  uint64_t Position = 0;
};

} // namespace

Ref<IStream> dxcompiler::createReadOnlyStream(IDxcBlob &Blob) {
  return create<BlobStream>(Blob);
}
