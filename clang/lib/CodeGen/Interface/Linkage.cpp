//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Emits the functions at the edge of a library. Inside, a function has one
/// form whoever calls it. An export is a wrapper around that, and an import is
/// a stub that the rest of the library calls; both pass their arguments in
/// records.
///
//===----------------------------------------------------------------------===//

#include "Linkage.h"
#include "InterfaceState.h"
#include "RayTracing.h"
#include "clang/Basic/HLSLDiagnostics/CodeGen.h"
#include "clang/Sema/HLSLAttributes.h"
#include "clang/Sema/HLSLEntryPoints.h"
#include "clang/Sema/HLSLLibrary.h"
#include "llvm/Transforms/Shader/Exports.h"
#include "llvm/Transforms/Shader/Stages.h"

using namespace clang;
using namespace clang::hlsl;
using llvm::Value;
using llvm::shader::LinkedFunction;
using llvm::shader::Op;

namespace {

/// The result, `this` or a parameter.
struct Passed {
  QualType Type;
  const Decl *Owner;
  /// Whether the function inside takes its address.
  bool IsAddress;
  bool IsRead;
  bool IsWritten;
  RecordAddress Record = {};
  /// Whether it crosses as a value, and its record only describes it.
  bool IsDirect = false;
};

struct Boundary {
  /// In the order of the function inside. A result comes first, however it is
  /// returned.
  SmallVector<Passed> Values;
  bool HasResult = false;
  /// Its place in Interface::Linked.
  unsigned Index = 0;
};

} // namespace

static const llvm::shader::ExportList &getExports(ModuleEmitter &M) {
  return getCompilation(M.AST).get<llvm::shader::ExportList>();
}

static bool isResource(QualType T) {
  const ResourceInfo *Info = getResourceInfo(T);
  return Info && Info->isResource();
}

/// Whether \p Test holds for some part of \p T that is no struct or array.
static bool anyLeaf(ModuleEmitter &M, QualType T,
                    llvm::function_ref<bool(QualType)> Test) {
  if (const ConstantArrayType *Array = M.AST.getAsConstantArrayType(T))
    return anyLeaf(M, Array->getElementType(), Test);
  if (!T->isRecordType() || getResourceInfo(T) ||
      !TypeLowering::livesInMemory(T))
    return Test(T);
  return llvm::any_of(
      M.Types.lowerRecord(T->getAsRecordDecl()).Members,
      [&](const RecordMember &Part) { return anyLeaf(M, Part.Type, Test); });
}

static bool isData(QualType Leaf) {
  return Leaf->isArithmeticType() || Leaf->isEnumeralType() ||
         Leaf->isVectorType() || Leaf->isMatrixType();
}

static Boundary findBoundary(ModuleEmitter &M, const FunctionDecl *FD) {
  Boundary B;
  QualType Result = FD->getReturnType();
  B.HasResult = !Result->isVoidType();
  if (B.HasResult)
    B.Values.push_back(
        {Result, FD, TypeLowering::livesInMemory(Result), false, true});
  if (const auto *Method = dyn_cast<CXXMethodDecl>(FD);
      Method && Method->isInstance())
    B.Values.push_back({Method->getFunctionObjectParameterType(), FD, true,
                        true, !Method->isConst()});
  for (const ParmVarDecl *Param : FD->parameters()) {
    QualType T = Param->getType().getNonReferenceType();
    const auto *Modifier = Param->getAttr<HLSLParamModifierAttr>();
    bool IsReference = Param->getType()->isReferenceType() ||
                       (Modifier && Modifier->isAnyOut());
    // Data keeps what an `out` parameter leaves unset. A resource may be unset.
    bool IsRead = !Modifier || !Modifier->isOut() || !anyLeaf(M, T, isResource);
    B.Values.push_back({T, Param, IsReference || TypeLowering::livesInMemory(T),
                        IsRead, IsReference && !T.isConstQualified()});
  }
  return B;
}

/// Whether nothing in \p P needs to be resolved against its caller.
static bool canCross(ModuleEmitter &M, const Passed &P, bool AllowsResources) {
  return !P.Type.hasAddressSpace() && !anyLeaf(M, P.Type, [&](QualType Leaf) {
    return !isData(Leaf) && !(AllowsResources && isResource(Leaf));
  });
}

static bool checkBoundary(ModuleEmitter &M, const Boundary &B) {
  return llvm::all_of(B.Values, [&](const Passed &P) {
    SourceLocation Loc = P.Owner->getLocation();
    if (!checkObjectSize(M, P.Type, Loc))
      return false;
    if (canCross(M, P, M.Interface.Flags.OfflineLibrary))
      return true;
    report(M.AST.getDiagnostics(), Loc,
           canCross(M, P, /*AllowsResources=*/true) ? err_export_resource
                                                    : err_export_type)
        << P.Type;
    return false;
  });
}

/// Makes the records, and lists the function in the interface.
static void addToInterface(ModuleEmitter &M, const FunctionDecl *FD,
                           bool IsImport, Boundary &B) {
  LinkedFunction Linked;
  Linked.Name = getExportName(FD);
  Linked.IsImport = IsImport;
  for (Passed &P : B.Values) {
    bool IsValue = !P.IsAddress && !isResource(P.Type);
    P.Record = addArgumentRecord(
        M, IsValue ? RecordKind::ValueArgument : RecordKind::AddressArgument,
        P.Type, P.Owner);
    P.IsDirect = M.Interface.Records.back().isDirect();
    if (IsValue && B.HasResult && &P == B.Values.begin())
      Linked.Result = P.Record.Index;
    else
      Linked.Parameters.push_back(P.Record.Index);
  }
  // Between libraries, `this` comes before the address of the result.
  if (const auto *Method = dyn_cast<CXXMethodDecl>(FD);
      Method && Method->isInstance() && B.HasResult && !Linked.Result)
    std::swap(Linked.Parameters[0], Linked.Parameters[1]);
  B.Index = M.Interface.Linked.size();
  M.Interface.Linked.push_back(std::move(Linked));
}

/// The resource that stands for whatever handle of the type \p T another
/// library passes.
static unsigned getPassedResource(ModuleEmitter &M, const WrittenType &T) {
  llvm::shader::Resource R = describeResource(M, T);
  R.FromHeap = R.FromLibrary = R.IsArray = true;
  R.Count = 0;
  M.Interface.Resources.push_back(std::move(R));
  return M.Interface.Resources.size() - 1;
}

/// Copies between an object and its record, which has a token for each handle.
static void copyRecord(FunctionEmitter &F, Value *Object, Value *Record,
                       const WrittenType &T, bool ToRecord) {
  llvm::IRBuilder<> &B = F.B;
  auto CopyPart = [&](Value *Index, QualType Part, const Decl *Owner) {
    copyRecord(F, emitElementAddress(F, Object, Index),
               emitElementAddress(F, Record, Index), {Part, Owner, T.Loc},
               ToRecord);
  };
  if (!anyLeaf(F.M, T.Type, isResource)) {
    emitCopy(F, ToRecord ? Record : Object, ToRecord ? Object : Record, T.Type);
  } else if (const ConstantArrayType *Array =
                 F.M.AST.getAsConstantArrayType(T.Type)) {
    for (uint64_t Index : llvm::seq(Array->getZExtSize()))
      CopyPart(B.getInt32(Index), Array->getElementType(), T.Owner);
  } else if (!isResource(T.Type)) {
    for (auto [Index, Part] : llvm::enumerate(
             F.M.Types.lowerRecord(T.Type->getAsRecordDecl()).Members))
      CopyPart(B.getInt32(Index), Part.Type, Part.Field);
  } else if (ToRecord) {
    B.CreateStore(F.op(Op::HandleToken, B.getInt32Ty(),
                       {B.CreateLoad(B.getPtrTy(), Object)}),
                  Record);
  } else {
    B.CreateStore(F.op(Op::Handle, B.getPtrTy(),
                       {B.getInt32(getPassedResource(F.M, T)),
                        B.CreateLoad(B.getInt32Ty(), Record), B.getFalse()}),
                  Object);
  }
}

static void copyRecord(FunctionEmitter &F, Value *Object, const Passed &P,
                       bool ToRecord) {
  copyRecord(F, Object, P.Record.Address,
             {P.Type, P.Owner, P.Owner->getLocation()}, ToRecord);
}

static Value *spill(FunctionEmitter &F, Value *V, QualType T) {
  Value *Temporary = createTemporary(F, T);
  F.B.CreateStore(V, Temporary);
  return Temporary;
}

static Value *loadFromRecord(FunctionEmitter &F, const Passed &P) {
  Value *Temporary = createTemporary(F, P.Type);
  copyRecord(F, Temporary, P, /*ToRecord=*/false);
  return F.B.CreateLoad(F.lower(P.Type), Temporary);
}

/// The result, if the function inside returns it as a value.
static const Passed *getReturned(const Boundary &B) {
  return B.HasResult && !B.Values.front().IsAddress ? &B.Values.front()
                                                    : nullptr;
}

static ArrayRef<Passed> getPassed(const Boundary &B) {
  return ArrayRef(B.Values).drop_front(getReturned(B) ? 1 : 0);
}

static llvm::Type *getDirectResult(ModuleEmitter &M, const Boundary &B) {
  const Passed *Result = getReturned(B);
  return M.Types.lower(Result && Result->IsDirect ? Result->Type
                                                  : M.AST.VoidTy);
}

void hlsl::emitImport(ModuleEmitter &M, llvm::Function &Function,
                      const FunctionDecl *FD) {
  FunctionEmitter F(M, Function, FD);
  Boundary B = findBoundary(M, FD);
  if (!checkBoundary(M, B)) {
    F.B.CreateUnreachable();
    return;
  }
  addToInterface(M, FD, /*IsImport=*/true, B);
  SmallVector<Value *> Operands = {F.B.getInt32(B.Index)};
  for (auto [P, Arg] : llvm::zip_equal(getPassed(B), Function.args()))
    if (P.IsDirect)
      Operands.push_back(&Arg);
    else if (P.IsRead)
      copyRecord(F, P.IsAddress ? &Arg : spill(F, &Arg, P.Type), P,
                 /*ToRecord=*/true);
  Value *Call = F.op(Op::CallImport, getDirectResult(M, B), Operands);
  for (auto [P, Arg] : llvm::zip_equal(getPassed(B), Function.args()))
    if (P.IsWritten)
      copyRecord(F, &Arg, P, /*ToRecord=*/false);
  if (const Passed *Result = getReturned(B))
    F.B.CreateRet(Result->IsDirect ? Call : loadFromRecord(F, *Result));
  else
    F.B.CreateRetVoid();
}

static void emitExport(ModuleEmitter &M, const FunctionDecl *FD, Boundary &B) {
  addToInterface(M, FD, /*IsImport=*/false, B);
  SmallVector<llvm::Type *> Params;
  for (const Passed &P : getPassed(B))
    if (P.IsDirect)
      Params.push_back(M.Types.lower(P.Type));
  auto *Wrapper = llvm::Function::Create(
      llvm::FunctionType::get(getDirectResult(M, B), Params,
                              /*isVarArg=*/false),
      llvm::GlobalValue::ExternalLinkage, getExportName(FD), M.Module);
  if (Wrapper->getName() != M.Interface.Linked.back().Name)
    report(M.AST.getDiagnostics(), FD->getLocation(), err_export_name) << FD;
  Wrapper->setConvergent();
  FunctionEmitter F(M, *Wrapper, FD);
  emitCallToInitializers(F);

  SmallVector<Value *> Args;
  llvm::Argument *Direct = Wrapper->arg_begin();
  for (const Passed &P : getPassed(B)) {
    // A struct that is passed by value may be the caller's own object.
    const auto *Param = dyn_cast<ParmVarDecl>(P.Owner);
    bool IsCopy =
        (Param && !P.IsWritten && !Param->getType()->isReferenceType()) ||
        anyLeaf(M, P.Type, isResource);
    if (!P.IsAddress) {
      Args.push_back(P.IsDirect ? Direct++ : loadFromRecord(F, P));
      continue;
    }
    Args.push_back(IsCopy ? createTemporary(F, P.Type) : P.Record.Address);
    if (IsCopy && P.IsRead)
      copyRecord(F, Args.back(), P, /*ToRecord=*/false);
  }
  Value *Call = F.B.CreateCall(getFunction(M, FD), Args);
  for (auto [P, Arg] : llvm::zip_equal(getPassed(B), Args))
    if (P.IsWritten && Arg != P.Record.Address)
      copyRecord(F, Arg, P, /*ToRecord=*/true);
  const Passed *Result = getReturned(B);
  if (Result && !Result->IsDirect)
    copyRecord(F, spill(F, Call, Result->Type), *Result, /*ToRecord=*/true);
  if (Result && Result->IsDirect)
    F.B.CreateRet(Call);
  else
    F.B.CreateRetVoid();
}

bool hlsl::isSelectedShader(ModuleEmitter &M, const FunctionDecl *FD) {
  // Only the name of a ray tracing shader is mangled.
  bool IsMangled = llvm::shader::hasTrait(getStage(FD),
                                          llvm::shader::StageTrait::RayTracing);
  return getExports(M).keeps(IsMangled ? getExportName(FD)
                                       : FD->getNameAsString(),
                             /*IsShader=*/true);
}

void hlsl::emitExportIfWanted(ModuleEmitter &M, const FunctionDecl *FD) {
  // Vulkan drops an export, and refuses a module that has nothing else.
  if (FD->isTemplated() || (isVulkan(M) && !M.Interface.Entries.empty()))
    return;
  const llvm::shader::ExportList &Exports = getExports(M);
  std::string Name = getExportName(FD);
  // The plain name of a shader stands for the shader alone.
  bool IsNamed = Exports.names(Name) &&
                 !(findAttr(FD, AttrId::Shader) && isSelectedShader(M, FD));
  if (!Exports.keeps(Name, /*IsShader=*/false) || !(IsNamed || isExported(FD)))
    return;
  Boundary B = findBoundary(M, FD);
  // -default-linkage external passes over what cannot be exported.
  if (!IsNamed && !isMarkedExport(FD) &&
      !llvm::all_of(B.Values, [&](const Passed &P) {
        return canCross(M, P, M.Interface.Flags.OfflineLibrary);
      }))
    return;
  if (checkBoundary(M, B))
    emitExport(M, FD, B);
}

void hlsl::renameExports(ModuleEmitter &M) {
  if (!M.Interface.IsLibrary || M.AST.getDiagnostics().hasErrorOccurred())
    return;
  auto CopyRootSignature = [&](llvm::Function &From, llvm::Function &To) {
    llvm::NamedMDNode *All = M.Module.getNamedMetadata("dx.rootsignatures");
    for (unsigned Index : llvm::seq(All ? All->getNumOperands() : 0)) {
      SmallVector<llvm::Metadata *> Fields(All->getOperand(Index)->operands());
      if (std::exchange(Fields[0], llvm::ValueAsMetadata::get(&To)) ==
          llvm::ValueAsMetadata::get(&From))
        All->addOperand(llvm::MDNode::get(To.getContext(), Fields));
    }
  };
  if (llvm::Error Failure =
          getExports(M).rename(M.Module, M.Interface, CopyRootSignature))
    report(M.AST.getDiagnostics(), {}, err_export_list)
        << toString(std::move(Failure));
}
