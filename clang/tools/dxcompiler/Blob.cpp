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

#include "Blob.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/Endian.h"

using namespace dxcompiler;
using llvm::StringRef;

namespace {

template <typename Interface> class Blob : public Object<Interface> {
public:
  Blob(StringRef Bytes, Encoding CodePage, Ref<IUnknown> Owner)
      : Bytes(Bytes), CodePage(CodePage), Owner(std::move(Owner)) {}

  LPVOID GetBufferPointer() override {
    return Bytes.empty() ? nullptr : const_cast<char *>(Bytes.data());
  }
  SIZE_T GetBufferSize() override { return Bytes.size(); }
  HRESULT GetEncoding(BOOL *Known, UINT32 *Out) override {
    give(Known, CodePage.has_value());
    return give(Out, CodePage.value_or(DXC_CP_ACP));
  }

private:
  StringRef Bytes;
  Encoding CodePage;
  Ref<IUnknown> Owner;
};

/// Its bytes end with a terminator, unless there are none.
template <typename Interface, typename Char>
class TextBlob final : public Blob<Interface> {
public:
  using Blob<Interface>::Blob;

  const Char *GetStringPointer() override {
    static constexpr Char Empty = 0;
    void *Text = this->GetBufferPointer();
    return Text ? static_cast<const Char *>(Text) : &Empty;
  }
  SIZE_T GetStringLength() override {
    return std::max<size_t>(this->GetBufferSize() / sizeof(Char), 1) - 1;
  }
};

struct Storage final : Object<IUnknown> {
  std::string Bytes;
};

struct UnicodeForm {
  UINT32 CodePage;
  StringRef ByteOrderMark;
  unsigned Width;
  llvm::endianness Order;
};

} // namespace

/// The mark of UTF-32 starts with that of UTF-16, so it comes first.
static constexpr UnicodeForm Forms[] = {
    {DXC_CP_UTF8, "\xef\xbb\xbf", 1, llvm::endianness::little},
    {DXC_CP_UTF32, {"\xff\xfe\0\0", 4}, 4, llvm::endianness::little},
    {DXC_CP_UTF32 + 1, {"\0\0\xfe\xff", 4}, 4, llvm::endianness::big},
    {DXC_CP_UTF16, "\xff\xfe", 2, llvm::endianness::little},
    {DXC_CP_UTF16 + 1, "\xfe\xff", 2, llvm::endianness::big}};

static const UnicodeForm *findForm(Encoding CodePage) {
  for (const UnicodeForm &Form : Forms)
    if (Form.CodePage == CodePage)
      return &Form;
  return nullptr;
}

/// Empty unless a blob in \p CodePage can be a string.
static StringRef getTerminator(Encoding CodePage) {
  if (CodePage != DXC_CP_UTF8 && CodePage != DXC_CP_WIDE)
    return {};
  return {"\0\0\0", findForm(CodePage)->Width};
}

static bool isTerminated(StringRef Bytes, StringRef Terminator) {
  return Bytes.ends_with(Terminator) && Bytes.size() % Terminator.size() == 0;
}

Encoding dxcompiler::getEncoding(IDxcBlob &Blob) {
  // Wide enough for a blob of a program that has Windows's BOOL.
  BOOL Known[4] = {};
  UINT32 CodePage = DXC_CP_ACP;
  Ref<IDxcBlobEncoding> Text = query<IDxcBlobEncoding>(Blob);
  if (Text && SUCCEEDED(Text->GetEncoding(Known, &CodePage)) && Known[0])
    return CodePage;
  return std::nullopt;
}

Ref<IDxcBlobEncoding> dxcompiler::viewBlob(StringRef Bytes, Encoding CodePage,
                                           Ref<IUnknown> Owner) {
  if (const UnicodeForm *Form = findForm(CodePage))
    Bytes.consume_front(Form->ByteOrderMark);
  StringRef Terminator = getTerminator(CodePage);
  if (Bytes == Terminator)
    Bytes = {};
  if (Terminator.empty() || !(Bytes.empty() || isTerminated(Bytes, Terminator)))
    return create<Blob<IDxcBlobEncoding>>(Bytes, CodePage, std::move(Owner));
  if (CodePage == DXC_CP_UTF8)
    return create<TextBlob<IDxcBlobUtf8, char>>(Bytes, CodePage,
                                                std::move(Owner));
  return create<TextBlob<IDxcBlobWide, wchar_t>>(Bytes, CodePage,
                                                 std::move(Owner));
}

Ref<IDxcBlobEncoding> dxcompiler::makeBlob(std::string Bytes,
                                           Encoding CodePage) {
  StringRef Terminator = getTerminator(CodePage);
  if (!Terminator.empty() && !isTerminated(Bytes, Terminator))
    Bytes += Terminator;
  Ref<Storage> Owner = create<Storage>();
  Owner->Bytes = std::move(Bytes);
  StringRef Stored = Owner->Bytes;
  return viewBlob(Stored, CodePage, std::move(Owner));
}

Ref<IDxcBlobUtf8> dxcompiler::makeUtf8Blob(StringRef Text) {
  return query<IDxcBlobUtf8>(*makeBlob(Text.str(), DXC_CP_UTF8));
}

Ref<IDxcBlobWide> dxcompiler::makeWideBlob(StringRef Text) {
  std::wstring Wide = toWide(Text);
  StringRef Bytes = getBytes(Wide.data(), Wide.size() * sizeof(wchar_t));
  return query<IDxcBlobWide>(*makeBlob(Bytes.str(), DXC_CP_WIDE));
}

template <typename Unit>
static std::vector<Unit> readUnits(StringRef Bytes, llvm::endianness Order) {
  std::vector<Unit> Units;
  for (; !Bytes.empty(); Bytes = Bytes.drop_front(sizeof(Unit)))
    Units.push_back(llvm::support::endian::read<Unit>(Bytes.data(), Order));
  return Units;
}

std::optional<std::string> dxcompiler::decode(StringRef Bytes,
                                              Encoding CodePage) {
  const UnicodeForm *Form = findForm(CodePage);
  for (const UnicodeForm &Each : Forms)
    if ((!Form || Form == &Each) && Bytes.consume_front(Each.ByteOrderMark))
      Form = &Each;

  // Without a mark or a code page, the zeros at the end may be parts of wide
  // characters. The compiler finds that out.
  if (!Form && Bytes.rtrim('\0').contains('\0'))
    return Bytes.str();
  std::string Text;
  if (!Form || Form->Width == 1)
    Text = Bytes;
  else if (Bytes.size() % Form->Width != 0 ||
           !(Form->Width == 2
                 ? llvm::convertUTF16ToUTF8String(
                       readUnits<llvm::UTF16>(Bytes, Form->Order), Text)
                 : llvm::convertUTF32ToUTF8String(
                       readUnits<llvm::UTF32>(Bytes, Form->Order), Text)))
    return std::nullopt;
  Text.resize(StringRef(Text).rtrim('\0').size());
  return Text;
}

std::string dxcompiler::toUtf8(LPCWSTR Text) {
  std::string Result;
  for (; Text && *Text; ++Text) {
    char Bytes[UNI_MAX_UTF8_BYTES_PER_CODE_POINT], *End = Bytes;
    if (llvm::ConvertCodePointToUTF8(*Text, End))
      Result.append(Bytes, End);
    else
      Result += "\uFFFD";
  }
  return Result;
}

std::wstring dxcompiler::toWide(StringRef Text) {
  std::wstring Result;
  if (!llvm::ConvertUTF8toWide(Text, Result))
    Result.assign(Text.bytes_begin(), Text.bytes_end());
  return Result;
}
