//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Finds the capabilities and extensions that attributes ask for.
///
/// An attribute counts if the emitted code names the declaration that has it: a
/// function, a variable, a field, an alias, or a field of a struct among their
/// types. Those of an instruction count only if it outlives the dead code.
///
//===----------------------------------------------------------------------===//

#include "EmitVulkan.h"
#include "clang/AST/Attr.h"
#include "clang/Basic/HLSLDiagnostics/Vulkan.h"
#include "clang/Basic/SourceManager.h"
#include "clang/Sema/HLSLAttributes.h"

using namespace clang;
using namespace clang::hlsl;
using llvm::shader::SpirvRequirements;

static void addRequirement(SpirvRequirements &To, const ASTContext &AST,
                           const Attr *A) {
  if (isAttr(A, AttrId::ExtCapability))
    To.Capabilities.push_back(
        AttrRef(AST, cast<AnnotateAttr>(A)).getInt().value_or(UINT_MAX));
  else if (isAttr(A, AttrId::ExtExtension))
    To.Extensions.emplace_back(AttrRef(AST, cast<AnnotateAttr>(A)).getString());
}

void hlsl::addRequirements(SpirvRequirements &To, const Decl *D) {
  for (const Attr *A : D->attrs())
    addRequirement(To, D->getASTContext(), A);
}

namespace {

class Collector {
public:
  explicit Collector(ModuleEmitter &M) : M(M) {}

  void visit(const Decl *D);
  void run();

private:
  void visit(const Attr *A, bool IsOfInstruction);
  void visit(QualType T);
  void visitMembers(const CXXRecordDecl &Record);
  void visit(const Stmt &S);
  void enqueue(const Stmt *S) {
    if (S)
      Pending.push_back(S);
  }

  ModuleEmitter &M;
  llvm::SmallPtrSet<const void *, 32> Seen;
  SmallVector<const Stmt *> Pending;
  /// On DirectX: the attributes of inline SPIR-V.
  SmallVector<std::pair<SourceLocation, StringRef>> Refused;
};

} // namespace

void Collector::visit(const Attr *A, bool IsOfInstruction) {
  if (!M.Module.getTargetTriple().isSPIRV()) {
    for (const AttrInfo &Info : getAttrInfos())
      if (isInlineSpirv(Info.Id) && isAttr(A, Info.Id))
        Refused.emplace_back(A->getLocation(), Info.Spelling);
  } else if (!IsOfInstruction) {
    addRequirement(M.Interface.Inline.Needs, M.AST, A);
  }
}

void Collector::visitMembers(const CXXRecordDecl &Record) {
  for (const CXXBaseSpecifier &Base : Record.bases())
    visit(Base.getType());
  for (const FieldDecl *Field : Record.fields())
    visit(Field);
}

void Collector::visit(QualType T) {
  // Each step takes off one layer of sugar, a reference or an array.
  for (const Type *Layer = T.getTypePtr(); Seen.insert(Layer).second;) {
    if (const auto *Typedef = dyn_cast<TypedefType>(Layer))
      visit(Typedef->getDecl());
    if (const auto *Instance = dyn_cast<TemplateSpecializationType>(Layer))
      if (const auto *Alias = dyn_cast_if_present<TypeAliasTemplateDecl>(
              Instance->getTemplateName().getAsTemplateDecl()))
        visit(Alias->getTemplatedDecl());

    if (const auto *Array = dyn_cast<ArrayType>(Layer)) {
      Layer = Array->getElementType().getTypePtr();
    } else if (isa<ReferenceType, PointerType>(Layer)) {
      Layer = Layer->getPointeeType().getTypePtr();
    } else if (isa<RecordType>(Layer)) {
      visit(Layer->getAsCXXRecordDecl()->getDefinition());
      // Such as the element of a buffer, or the operand of a type.
      if (const auto *Instance = dyn_cast<ClassTemplateSpecializationDecl>(
              Layer->getAsCXXRecordDecl()))
        for (const TemplateArgument &Argument :
             Instance->getTemplateArgs().asArray())
          if (Argument.getKind() == TemplateArgument::Type)
            visit(Argument.getAsType());
    } else {
      Layer =
          Layer->getLocallyUnqualifiedSingleStepDesugaredType().getTypePtr();
    }
  }
}

void Collector::visit(const Decl *D) {
  if (!D || !Seen.insert(D).second)
    return;
  for (const Attr *A : D->attrs())
    visit(A, bool(findAttr(D, AttrId::ExtInstruction)));

  if (const auto *FD = dyn_cast<FunctionDecl>(D)) {
    visit(FD->getReturnType());
    for (const ParmVarDecl *Param : FD->parameters())
      visit(Param);
    if (const auto *Constructor = dyn_cast<CXXConstructorDecl>(FD))
      for (const CXXCtorInitializer *Init : Constructor->inits())
        enqueue(Init->getInit());
    if (M.Functions.contains(FD) ||
        M.Functions.contains(FD->getCanonicalDecl()))
      enqueue(FD->getBody());
  } else if (const auto *Record = dyn_cast<CXXRecordDecl>(D)) {
    visitMembers(*Record);
  } else if (isa<VarDecl, FieldDecl>(D)) {
    visit(cast<ValueDecl>(D)->getType());
    if (const auto *VD = dyn_cast<VarDecl>(D); VD && VD->isFileVarDecl())
      enqueue(VD->getInit());
    if (isa<HLSLBufferDecl>(D->getDeclContext()))
      visit(cast<Decl>(D->getDeclContext()));
  }
}

void Collector::visit(const Stmt &S) {
  if (const auto *Name = dyn_cast<DeclRefExpr>(&S))
    visit(Name->getDecl());
  else if (const auto *Member = dyn_cast<MemberExpr>(&S))
    visit(Member->getMemberDecl());
  else if (const auto *Out = dyn_cast<OpaqueValueExpr>(&S);
           Out && Seen.insert(Out).second)
    enqueue(Out->getSourceExpr());
  else if (const auto *Default = dyn_cast<CXXDefaultArgExpr>(&S))
    enqueue(Default->getExpr());
  else if (const auto *Default = dyn_cast<CXXDefaultInitExpr>(&S))
    enqueue(Default->getExpr());
  else if (const auto *Attributed = dyn_cast<AttributedStmt>(&S))
    for (const Attr *A : Attributed->getAttrs())
      visit(A, /*IsOfInstruction=*/false);
  else if (const auto *Declarations = dyn_cast<DeclStmt>(&S))
    for (const Decl *D : Declarations->decls())
      visit(dyn_cast<VarDecl>(D));
  for (const Stmt *Child : S.children())
    enqueue(Child);
}

/// The order of the visits depends on addresses, and the result must not.
template <typename T> static void sortUnique(T &List) {
  llvm::sort(List);
  List.erase(llvm::unique(List), List.end());
}

void Collector::run() {
  for (const FunctionDecl *FD : llvm::make_first_range(M.Functions))
    visit(FD->getDefinition());
  for (const VarDecl *VD : llvm::make_first_range(M.Globals))
    visit(VD);
  while (!Pending.empty())
    visit(*Pending.pop_back_val());

  sortUnique(M.Interface.Inline.Needs.Capabilities);
  sortUnique(M.Interface.Inline.Needs.Extensions);
  sortUnique(Refused);
  for (auto [Loc, Spelling] : Refused)
    report(M.AST.getDiagnostics(), Loc, err_spirv_needs_vulkan) << Spelling;
}

void hlsl::collectRequirements(ModuleEmitter &M) {
  Collector(M).run();
  auto NeedsModel = [](const SpirvRequirements &Needs) {
    return llvm::is_contained(Needs.Capabilities,
                              spirv::CapabilityVulkanMemoryModel);
  };
  bool &HasModel = M.Interface.Flags.VulkanMemoryModel;
  HasModel |= NeedsModel(M.Interface.Inline.Needs);
  for (const llvm::shader::SpirvInstruction &Inst :
       M.Interface.Inline.Instructions)
    HasModel |= NeedsModel(Inst.Needs);
}
