//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The status and the outputs of an operation.
///
//===----------------------------------------------------------------------===//

#include "Result.h"

using namespace dxcompiler;
using llvm::StringRef;

void Result::add(DXC_OUT_KIND Kind, Ref<IDxcBlob> Data, StringRef Name) {
  assert(Data && !HasOutput(Kind) && "an output is set once");
  Outputs[Kind] = {std::move(Data),
                   Name.empty() ? nullptr : makeWideBlob(Name)};
}

HRESULT Result::GetStatus(HRESULT *Out) {
  return Out ? give(Out, Status) : E_INVALIDARG;
}

template <typename T> HRESULT Result::getIfPresent(DXC_OUT_KIND Kind, T **Out) {
  if (!Out || !HasOutput(Kind))
    return give(Out, nullptr);
  return GetOutput(Kind, IID_PPV_ARGS(Out), nullptr);
}

HRESULT Result::GetResult(IDxcBlob **Out) { return getIfPresent(Primary, Out); }

HRESULT Result::GetErrorBuffer(IDxcBlobEncoding **Out) {
  return getIfPresent(DXC_OUT_ERRORS, Out);
}

HRESULT Result::GetOutput(DXC_OUT_KIND Kind, REFIID ID, void **Out,
                          IDxcBlobWide **Name) {
  give(Out, nullptr);
  give(Name, nullptr);
  auto Found = Outputs.find(Kind);
  if (!Out || Found == Outputs.end())
    return E_INVALIDARG;
  HRESULT Answer = Found->second.Data->QueryInterface(ID, Out);
  if (SUCCEEDED(Answer))
    give(Name, share(Found->second.Name.get()));
  return Answer;
}

DXC_OUT_KIND Result::GetOutputByIndex(UINT32 Index) {
  return Index < Outputs.size() ? std::next(Outputs.begin(), Index)->first
                                : DXC_OUT_NONE;
}

Ref<Result> dxcompiler::makeFailure(HRESULT Status, StringRef Message) {
  Ref<Result> Failure = create<Result>(Status);
  Failure->add(DXC_OUT_ERRORS, makeUtf8Blob("error: " + Message.str() + '\n'));
  return Failure;
}

Ref<Result> dxcompiler::makeSuccess(Ref<IDxcBlob> Object) {
  Ref<Result> Success = create<Result>(S_OK, DXC_OUT_OBJECT);
  Success->add(DXC_OUT_OBJECT, std::move(Object));
  Success->add(DXC_OUT_ERRORS, makeUtf8Blob(""));
  return Success;
}
