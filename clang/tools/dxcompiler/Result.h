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

#ifndef LLVM_CLANG_TOOLS_DXCOMPILER_RESULT_H
#define LLVM_CLANG_TOOLS_DXCOMPILER_RESULT_H

#include "Blob.h"
#include <map>

namespace dxcompiler {

class Result final : public Object<IDxcResult> {
public:
  explicit Result(HRESULT Status, DXC_OUT_KIND Primary = DXC_OUT_NONE)
      : Status(Status), Primary(Primary) {}

  void add(DXC_OUT_KIND Kind, Ref<IDxcBlob> Data, llvm::StringRef Name = "");

  HRESULT GetStatus(HRESULT *Out) override;
  HRESULT GetResult(IDxcBlob **Out) override;
  HRESULT GetErrorBuffer(IDxcBlobEncoding **Out) override;
  BOOL HasOutput(DXC_OUT_KIND Kind) override { return Outputs.count(Kind); }
  HRESULT GetOutput(DXC_OUT_KIND Kind, REFIID ID, void **Out,
                    IDxcBlobWide **Name) override;
  UINT32 GetNumOutputs() override { return Outputs.size(); }
  DXC_OUT_KIND GetOutputByIndex(UINT32 Index) override;
  DXC_OUT_KIND PrimaryOutput() override { return Primary; }

private:
  struct Output {
    Ref<IDxcBlob> Data;
    Ref<IDxcBlobWide> Name;
  };

  template <typename T> HRESULT getIfPresent(DXC_OUT_KIND Kind, T **Out);

  HRESULT Status;
  DXC_OUT_KIND Primary;
  std::map<DXC_OUT_KIND, Output> Outputs;
};

/// A result with nothing but the error \p Message.
Ref<Result> makeFailure(HRESULT Status, llvm::StringRef Message);

/// A result with \p Object, and no messages.
Ref<Result> makeSuccess(Ref<IDxcBlob> Object);

} // namespace dxcompiler

#endif // LLVM_CLANG_TOOLS_DXCOMPILER_RESULT_H
