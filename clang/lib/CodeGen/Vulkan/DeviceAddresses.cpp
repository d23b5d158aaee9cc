//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Emits vk::BufferPointer, its casts, vk::RawBufferLoad and
/// vk::RawBufferStore.
///
/// The memory at an address is a structured buffer that starts there, so all
/// that works on the element of one works on it.
///
//===----------------------------------------------------------------------===//

#include "../Interface/BufferLayout.h"
#include "EmitVulkan.h"
#include "clang/AST/CXXInheritance.h"
#include "clang/Basic/HLSLDiagnostics/Vulkan.h"
#include "clang/Sema/HLSLLayout.h"

using namespace clang;
using namespace clang::hlsl;
using llvm::Value;

namespace {

struct Pointee {
  QualType Type;
  /// 0 for that of the type.
  uint64_t Alignment;
};

} // namespace

static Pointee getPointee(QualType Pointer) {
  ArrayRef<TemplateArgument> Arguments = getVulkanArguments(Pointer);
  return {Arguments[0].getAsType(),
          Arguments[1].getAsIntegral().getZExtValue()};
}

static uint64_t getAlignment(ModuleEmitter &M, const Pointee &P) {
  return P.Alignment ? P.Alignment : Measurer(M.AST).measure(P.Type).Alignment;
}

/// The address of the \p P that lies at the device address \p Address.
static Value *emitPointee(FunctionEmitter &F, const Pointee &P, Value *Address,
                          SourceLocation Loc) {
  ModuleEmitter &M = F.M;
  uint64_t Alignment = getAlignment(M, P);
  if (!llvm::isPowerOf2_64(Alignment))
    report(M.AST.getDiagnostics(), Loc, err_address_alignment);
  if (!P.Type->isIncompleteType() && P.Type->isHLSLIntangibleType())
    report(M.AST.getDiagnostics(), Loc, err_address_pointee) << P.Type;

  auto [Entry, IsNew] = getVulkanState(M).DeviceMemory.try_emplace(
      {P.Type.getCanonicalType().getTypePtr(), Alignment},
      M.Interface.Resources.size());
  if (IsNew) {
    llvm::shader::Resource &R = M.Interface.Resources.emplace_back();
    R.Name = "device memory";
    R.TypeName = "BufferPointer<>";
    R.Class = llvm::dxil::ResourceClass::UAV;
    R.Kind = llvm::dxil::ResourceKind::StructuredBuffer;
    R.Count = 0;
    R.AddressAlignment = Alignment;
    R.Contents = layOutElements(M, {P.Type, nullptr, Loc});
  }
  Value *Elements = F.op(llvm::shader::Op::AtAddress, F.B.getPtrTy(),
                         {F.B.getInt32(Entry->second), Address});
  return emitElementAddress(F, Elements, 0U);
}

static Value *loadAddress(FunctionEmitter &F, Value *Pointer) {
  return F.B.CreateLoad(F.B.getInt64Ty(), emitElementAddress(F, Pointer, 0U));
}

/// Where \p Base lies in \p Derived, if it is that or an unambiguous base.
static std::optional<unsigned> findBase(ModuleEmitter &M, QualType Derived,
                                        QualType Base, SourceLocation Loc) {
  if (M.AST.hasSameUnqualifiedType(Derived, Base))
    return 0;
  const CXXRecordDecl *Class = Derived->getAsCXXRecordDecl();
  CXXBasePaths Paths;
  if (!Class || !Class->hasDefinition() || !Base->isRecordType() ||
      !Class->isDerivedFrom(Base->getAsCXXRecordDecl(), Paths) ||
      Paths.isAmbiguous(M.AST.getCanonicalType(Base).getUnqualifiedType()))
    return std::nullopt;
  unsigned Offset = 0;
  for (const CXXBasePathElement &Step : Paths.front())
    Offset += layOutType(M, BufferUse::Structured,
                         {M.AST.getCanonicalTagType(Step.Class), nullptr, Loc})
                  .Members[Step.Base - Step.Class->bases_begin()]
                  .Offset;
  return Offset;
}

static void emitPointerCast(FunctionEmitter &F, const LibraryCall &Call,
                            bool IsStatic) {
  DiagnosticsEngine &Diags = F.M.AST.getDiagnostics();
  SourceLocation Loc = Call.Expr->getExprLoc();
  Pointee From = getPointee(Call.Callee->getParamDecl(0)->getType());
  Pointee To = getPointee(Call.Callee->getReturnType());
  if (From.Alignment && To.Alignment > From.Alignment)
    report(Diags, Loc, err_pointer_cast_alignment)
        << From.Alignment << To.Alignment;

  Value *Address = loadAddress(F, Call.Args[0]);
  std::optional<unsigned> Offset =
      IsStatic ? findBase(F.M, From.Type, To.Type, Loc) : 0;
  if (!Offset) {
    report(Diags, Loc, err_pointer_cast_base) << To.Type << From.Type;
  } else if (*Offset) {
    // As in C++, null stays null.
    Value *IsNull = F.B.CreateIsNull(Address);
    Address = F.B.CreateSelect(IsNull, Address,
                               F.B.CreateAdd(Address, F.B.getInt64(*Offset)));
  }
  F.B.CreateStore(Address, emitElementAddress(F, Call.Result, 0U));
}

static Value *emitRawAccess(FunctionEmitter &F, const LibraryCall &Call,
                            bool IsStore) {
  QualType T = IsStore ? Call.Callee->getParamDecl(1)->getType()
                       : Call.Callee->getReturnType();
  const Expr *Alignment = Call.Expr->getArg(Call.Expr->getNumArgs() - 1);
  Expr::EvalResult Bytes;
  if (!Alignment->EvaluateAsInt(Bytes, F.M.AST)) {
    report(F.M.AST.getDiagnostics(), Alignment->getExprLoc(),
           err_address_alignment);
    Bytes.Val = APValue(llvm::APSInt::get(0));
  }
  LValue Place = {emitPointee(F, {T, Bytes.Val.getInt().getZExtValue()},
                              Call.Args[0], Call.Expr->getExprLoc()),
                  T};
  if (F.M.AST.getDiagnostics().hasErrorOccurred())
    return IsStore || Call.Result || T->isVoidType()
               ? nullptr
               : llvm::PoisonValue::get(F.lower(T));

  if (!TypeLowering::livesInMemory(T) && !IsStore)
    return emitLoad(F, Place);
  if (!TypeLowering::livesInMemory(T))
    emitStore(F, Call.Args[1], Place);
  else if (IsStore)
    emitCopy(F, Place.Address, Call.Args[1], T);
  else
    emitCopy(F, Call.Result, Place.Address, T);
  return nullptr;
}

Value *hlsl::emitDeviceAddressCall(FunctionEmitter &F,
                                   const LibraryCall &Call) {
  switch (VulkanBuiltIn Kind = getVulkanBuiltIn(Call.Callee)) {
  case VulkanBuiltIn::Get: {
    QualType Pointer = F.M.AST.getCanonicalTagType(
        cast<CXXMethodDecl>(Call.Callee)->getParent());
    return emitPointee(F, getPointee(Pointer), loadAddress(F, Call.Object),
                       Call.Expr->getExprLoc());
  }
  case VulkanBuiltIn::GetAddress:
    return loadAddress(F, Call.Object);
  case VulkanBuiltIn::StaticPointerCast:
  case VulkanBuiltIn::ReinterpretPointerCast:
    emitPointerCast(F, Call, Kind == VulkanBuiltIn::StaticPointerCast);
    return nullptr;
  case VulkanBuiltIn::RawBufferLoad:
  case VulkanBuiltIn::RawBufferStore:
    return emitRawAccess(F, Call, Kind == VulkanBuiltIn::RawBufferStore);
  default:
    llvm_unreachable("no function");
  }
}
