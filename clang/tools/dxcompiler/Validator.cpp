//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// IDxcValidator.
///
/// The compiler checks the rules of DXIL while it writes a program, and nothing
/// here can check them afterwards. So a program passes only if its digest shows
/// that a compiler or a validator has accepted these very bytes, and none is
/// ever signed here.
///
//===----------------------------------------------------------------------===//

#include "Containers.h"
#include "Result.h"
#include "Version.h"
#include "llvm/IR/LLVMContext.h"
#include "llvm/Target/DirectX/ProgramReader.h"

using namespace dxcompiler;
using namespace llvm;

static Error checkProgram(const directx::PartList &Parts) {
  LLVMContext Ctx;
  Expected<directx::ProgramRecord> Program =
      directx::readProgram(directx::findPart(Parts, "DXIL"), Ctx);
  if (!Program)
    return Program.takeError();
  return directx::readFunctionBodies(*Program->M);
}

static Ref<Result> validate(IDxcBlob &Shader, UINT32 Flags) {
  if (Flags & DxcValidatorFlags_ModuleOnly)
    return makeFailure(E_NOTIMPL, "clang-hlsl cannot validate a bare module");
  StringRef Container = getBytes(Shader);
  Expected<directx::PartList> Parts = directx::splitParts(Container);
  if (!Parts)
    return makeFailure(DXC_E_CONTAINER_INVALID, toString(Parts.takeError()));
  for (auto [Index, Part] : enumerate(*Parts))
    if (findPartIndex(*Parts, getPartKind(Part.first)) != Index)
      return makeFailure(DXC_E_MALFORMED_CONTAINER,
                         "the container has two parts of one kind");

  bool HasProgram = !directx::findPart(*Parts, "DXIL").empty();
  bool HasRootSignature = !directx::findPart(*Parts, "RTS0").empty();
  bool RootSignatureOnly = Flags & DxcValidatorFlags_RootSignatureOnly;
  if (RootSignatureOnly && !HasRootSignature)
    return makeFailure(DXC_E_MISSING_PART,
                       "the container has no root signature");
  if (!RootSignatureOnly && !HasProgram)
    return makeFailure(DXC_E_CONTAINER_MISSING_DXIL,
                       "the container has no program");
  if (HasRootSignature)
    if (Error Failure = directx::checkRootSignaturePart(*Parts))
      return makeFailure(DXC_E_INCORRECT_ROOT_SIGNATURE,
                         toString(std::move(Failure)));

  if (!RootSignatureOnly) {
    if (!directx::isSigned(Container))
      return makeFailure(
          E_NOTIMPL,
          "the container is not signed, or was changed after it was signed, "
          "and clang-hlsl cannot check the rules of DXIL on a finished "
          "program");
    if (Error Failure = checkProgram(*Parts))
      return makeFailure(DXC_E_IR_VERIFICATION_FAILED,
                         toString(std::move(Failure)));
  }
  if (Flags & DxcValidatorFlags_InPlaceEdit)
    return makeSuccess(share(&Shader));
  return makeSuccess(makeBlob(Container.str()));
}

namespace {

class Validator final : public Versioned<IDxcValidator2> {
public:
  HRESULT Validate(IDxcBlob *Shader, UINT32 Flags,
                   IDxcOperationResult **Out) override {
    // A bare module has no digest to edit, and no root signature.
    if (FAILED(give(Out, nullptr)) || !Shader ||
        Flags > DxcValidatorFlags_ModuleOnly)
      return E_INVALIDARG;
    return give(Out, validate(*Shader, Flags));
  }

  /// Debug information would only give messages a source line.
  HRESULT ValidateWithDebug(IDxcBlob *Shader, UINT32 Flags, DxcBuffer *,
                            IDxcOperationResult **Out) override {
    return Validate(Shader, Flags, Out);
  }
};

} // namespace

Ref<IDxcValidator> dxcompiler::createValidator() { return create<Validator>(); }
