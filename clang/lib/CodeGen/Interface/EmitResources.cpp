//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Finds the resources and the constant buffers that a shader declares.
///
//===----------------------------------------------------------------------===//

#include "BufferLayout.h"
#include "EmitInterface.h"
#include "InterfaceState.h"
#include "Linkage.h"
#include "clang/Basic/HLSLDiagnostics/Interface.h"
#include "clang/Sema/HLSLAttributes.h"
#include "clang/Sema/HLSLLibrary.h"
#include "clang/Sema/HLSLVariables.h"
#include "llvm/IR/Module.h"

using namespace clang;
using namespace clang::hlsl;
using llvm::dxil::ResourceClass;
using llvm::dxil::ResourceKind;
using llvm::shader::Resource;

/// See docs/limits.md.
static constexpr unsigned MaxScalarsWithResources = 1U << 16;
static constexpr unsigned None = -1;

static bool isStructOrArrayOfStructs(QualType T) {
  QualType Element(T->getBaseElementTypeUnsafe(), 0);
  return Element->isRecordType() && !getResourceInfo(Element);
}

namespace {

/// Where the parts of a uniform variable are, as in !shader.uniform.
struct UniformPlace {
  unsigned Buffer = None;
  unsigned Member = None;
  unsigned FirstResource = None;
  /// The elements of an array are bound one by one, which that cannot say.
  bool IsSplit = false;
};

/// A cbuffer, a tbuffer or $Globals.
struct Block {
  const HLSLBufferDecl *Declaration = nullptr;
  SmallVector<const VarDecl *> Variables = {};
  unsigned Index = None;
};

class UniformCollector {
public:
  explicit UniformCollector(ModuleEmitter &M)
      : M(M), State(*M.Boundary), Resources(M.Interface.Resources) {}

  void run();

private:
  void visit(const DeclContext &Scope, Block &Current);
  void addVariable(const VarDecl *VD, Block &Current);
  void addResources(const VarDecl *VD);
  void addParts(const WrittenType &T, const Twine &Name, const VarDecl *Root);
  void addResource(const WrittenType &T, const Twine &Name,
                   const VarDecl *Root);
  unsigned addBuffer(const NamedDecl *D);
  void finishBlock(Block &B);
  void notePushConstants(const Decl *D);
  /// Whether \p T has a handle (or else data) among its leaves.
  bool contains(llvm::Type *T, bool Handles);
  /// Whether the fields or elements of \p T are bound one by one.
  bool hasParts(QualType T) const {
    return isStructOrArrayOfStructs(T) ||
           (T->isConstantArrayType() && isVulkan(M) &&
            M.Opts.FlattenResourceArrays);
  }
  void createGlobal(const VarDecl *VD, const UniformPlace &Place);

  ModuleEmitter &M;
  InterfaceState &State;
  std::vector<Resource> &Resources;
  llvm::MapVector<const VarDecl *, UniformPlace> Places;
  llvm::DenseMap<llvm::Type *, bool> Contains[2];
  SmallVector<const VarDecl *> Deferred;
  bool HasPushConstants = false;
};

} // namespace

bool UniformCollector::contains(llvm::Type *T, bool Handles) {
  if (!T->isAggregateType())
    return T->isPointerTy() == Handles;
  if (auto Known = Contains[Handles].find(T); Known != Contains[Handles].end())
    return Known->second;
  bool Result = llvm::any_of(
      T->subtypes(), [&](llvm::Type *Part) { return contains(Part, Handles); });
  return Contains[Handles][T] = Result;
}

void UniformCollector::addResource(const WrittenType &T, const Twine &Name,
                                   const VarDecl *Root) {
  QualType Element = T.Type;
  uint64_t Count = 1;
  std::vector<unsigned> Extents;
  while (const ArrayType *Array = M.AST.getAsArrayType(Element)) {
    const auto *Bounded = dyn_cast<ConstantArrayType>(Array);
    uint64_t Extent = Bounded ? Bounded->getZExtSize() : 0;
    Count = llvm::SaturatingMultiply(Count, Extent);
    Extents.push_back(Extent);
    Element = Array->getElementType();
  }
  const ResourceInfo *Info = getResourceInfo(Element);
  if (!Info || !Info->isResource()) {
    report(M.AST.getDiagnostics(), T.Loc, err_buffer_type) << Element;
    return;
  }
  if (Count > UINT_MAX)
    report(M.AST.getDiagnostics(), T.Loc, err_too_many_resources) << Root;
  if (Info->Kind == ResourceKind::StructuredBuffer &&
      Info->Class == ResourceClass::UAV && !Info->HasCounter)
    State.Countable.insert(Resources.size());
  Resource &R =
      Resources.emplace_back(describeResource(M, {Element, T.Owner, T.Loc}));
  R.Name = Name.str();
  if (M.Interface.IsLibrary && !Info->isConstantBuffer() && T.Owner == Root &&
      !StringRef(R.Name).contains('.'))
    R.LinkName = getExportName(Root);
  R.Count = Count;
  R.IsArray = T.Type->isArrayType();
  if (Extents.size() > 1)
    R.Extents = std::move(Extents);
}

/// As in DXC, each element of an array of structs has resources of its own.
void UniformCollector::addParts(const WrittenType &T, const Twine &Name,
                                const VarDecl *Root) {
  if (!contains(M.Types.lower(T.Type), /*Handles=*/true) ||
      M.AST.getDiagnostics().hasErrorOccurred())
    return;
  if (!hasParts(T.Type))
    return addResource(T, Name, Root);
  if (const ConstantArrayType *Array = M.AST.getAsConstantArrayType(T.Type)) {
    Places[Root].IsSplit = true;
    for (uint64_t I : llvm::seq(Array->getZExtSize()))
      addParts({Array->getElementType(), T.Owner, T.Loc},
               isVulkan(M) ? Name.str() + "[" + std::to_string(I) + "]"
                           : Name.str() + "." + std::to_string(I),
               Root);
    return;
  }
  for (auto [Type, Field] :
       M.Types.lowerRecord(T.Type->getAsRecordDecl()).Members)
    addParts({Type, Field, T.Loc},
             Field ? Name.str() + "." + Field->getNameAsString() : Name.str(),
             Root);
}

void UniformCollector::addResources(const VarDecl *VD) {
  llvm::Type *Lowered = M.Types.lower(VD->getType());
  if (!contains(Lowered, /*Handles=*/true))
    return;
  if (hasParts(VD->getType()) &&
      M.Types.countScalars(Lowered) > MaxScalarsWithResources)
    report(M.AST.getDiagnostics(), VD->getLocation(), err_too_many_resources)
        << VD;
  unsigned First = Resources.size();
  addParts({VD->getType(), VD, VD->getLocation()}, VD->getName(), VD);
  if (Resources.size() == First)
    return;
  Places[VD].FirstResource = State.FirstResource[VD->getCanonicalDecl()] =
      First;
  State.Groups.push_back({VD, First, unsigned(Resources.size() - First),
                          isStructOrArrayOfStructs(VD->getType())});
}

void UniformCollector::notePushConstants(const Decl *D) {
  if (findAttr(D, AttrId::PushConstant) &&
      std::exchange(HasPushConstants, true))
    report(M.AST.getDiagnostics(), D->getLocation(),
           err_push_constant_repeated);
}

/// Adds a constant buffer without its contents; \p D is null for $Globals.
unsigned UniformCollector::addBuffer(const NamedDecl *D) {
  const auto *Buffer = dyn_cast_if_present<HLSLBufferDecl>(D);
  bool IsTexture = Buffer && !Buffer->isCBuffer();
  Resource &R = Resources.emplace_back();
  R.TypeName = R.Name = D ? D->getNameAsString() : "$Globals";
  R.Class = IsTexture ? ResourceClass::SRV : ResourceClass::CBuffer;
  R.Kind = IsTexture ? ResourceKind::TBuffer : ResourceKind::CBuffer;
  R.PushConstant = bool(findAttr(D, AttrId::PushConstant));
  R.ShaderRecord = isShaderRecord(D);
  State.Groups.push_back({D, unsigned(Resources.size() - 1), 1});
  return Resources.size() - 1;
}

void UniformCollector::addVariable(const VarDecl *VD, Block &Current) {
  notePushConstants(VD);
  WrittenType T = {VD->getType(), VD, VD->getLocation()};
  // On DirectX, the resources in structs are bound after all others.
  if (!isVulkan(M) && isStructOrArrayOfStructs(T.Type))
    Deferred.push_back(VD);
  else
    addResources(VD);

  UniformPlace &Place = Places[VD];
  if (!contains(M.Types.lower(T.Type), /*Handles=*/false))
    return;
  if (findAttr(VD, AttrId::PushConstant) || isShaderRecord(VD)) {
    Place.Buffer = addBuffer(VD);
    Resources.back().Contents = layOutType(M, BufferUse::Structured, T);
    Resources.back().TypeName = Resources.back().Contents->TypeName;
    return;
  }
  if (!Current.Declaration && Current.Index == None)
    Current.Index = addBuffer(nullptr);
  Place.Member = Current.Variables.size();
  Current.Variables.push_back(VD);
}

void UniformCollector::finishBlock(Block &B) {
  if (B.Index == None) {
    if (B.Variables.empty())
      return;
    B.Index = addBuffer(B.Declaration);
  }
  Resource &R = Resources[B.Index];
  BufferUse Use = !R.hasDescriptor()                ? BufferUse::Structured
                  : R.Kind == ResourceKind::TBuffer ? BufferUse::Texture
                                                    : BufferUse::Constant;
  R.Contents = layOutVariables(M, Use, B.Variables);
  R.Contents->TypeName = R.Name;
  for (const VarDecl *VD : B.Variables)
    Places[VD].Buffer = B.Index;
}

void UniformCollector::visit(const DeclContext &Scope, Block &Current) {
  for (const Decl *D : Scope.decls()) {
    if (const auto *Buffer = dyn_cast<HLSLBufferDecl>(D)) {
      notePushConstants(Buffer);
      Block Inner = {Buffer};
      // The order decides the implicit bindings. On Vulkan a buffer comes after
      // the resources in it.
      if (!isVulkan(M))
        Inner.Index = addBuffer(Buffer);
      visit(*Buffer, Inner);
      finishBlock(Inner);
    } else if (isa<NamespaceDecl, ExportDecl, LinkageSpecDecl>(D)) {
      visit(*cast<DeclContext>(D), Current);
    } else if (const auto *VD = dyn_cast<VarDecl>(D)) {
      // The last declaration has the attributes of all.
      if (isUniform(VD) && VD == VD->getMostRecentDecl())
        addVariable(VD, Current);
    }
  }
}

void UniformCollector::createGlobal(const VarDecl *VD,
                                    const UniformPlace &Place) {
  llvm::LLVMContext &Context = M.Module.getContext();
  auto *Global = new llvm::GlobalVariable(
      M.Module, M.Types.lower(VD->getType()), /*isConstant=*/true,
      llvm::GlobalValue::ExternalLinkage, nullptr, "uniform." + VD->getName());
  SmallVector<llvm::Metadata *, 3> Operands;
  for (unsigned Part : {Place.Buffer, Place.Member, Place.FirstResource})
    Operands.push_back(llvm::ConstantAsMetadata::get(
        llvm::ConstantInt::get(Context, llvm::APInt(32, Part))));
  Global->setMetadata("shader.uniform", llvm::MDNode::get(Context, Operands));
  if (Place.IsSplit) {
    State.SplitSources[VD->getCanonicalDecl()] = Global;
    M.DynamicGlobals.push_back(VD);
    Global = new llvm::GlobalVariable(
        M.Module, Global->getValueType(), /*isConstant=*/false,
        llvm::GlobalValue::InternalLinkage,
        llvm::Constant::getNullValue(Global->getValueType()), VD->getName());
  }
  M.Globals[VD->getCanonicalDecl()] = Global;
}

void UniformCollector::run() {
  Block Globals;
  // On DirectX, $Globals is the first buffer wherever its variables stand.
  if (!isVulkan(M))
    Globals.Index = addBuffer(nullptr);
  visit(*M.AST.getTranslationUnitDecl(), Globals);
  finishBlock(Globals);
  for (const VarDecl *VD : Deferred)
    addResources(VD);
  for (const auto &[VD, Place] : Places)
    createGlobal(VD, Place);
}

void hlsl::emitUniforms(ModuleEmitter &M) { UniformCollector(M).run(); }

void hlsl::emitSplitUniform(FunctionEmitter &F, const VarDecl *VD,
                            const LValue &Copy) {
  InterfaceState &State = *F.M.Boundary;
  SmallVector<LValue, 0> Originals;
  forEachLeaf(F, {State.SplitSources.lookup(VD->getCanonicalDecl()), Copy.Type},
              [&](const LValue &Leaf) { Originals.push_back(Leaf); });
  const LValue *Original = Originals.begin();
  unsigned Next = State.FirstResource.lookup(VD->getCanonicalDecl()), Index = 0;
  forEachLeaf(F, Copy, [&](const LValue &Leaf) {
    const LValue &From = *Original++;
    if (!getResourceInfo(Leaf.Type))
      return emitStore(F, emitLoad(F, From), Leaf);
    emitStore(F,
              F.op(llvm::shader::Op::Handle, F.B.getPtrTy(),
                   {F.B.getInt32(Next), F.B.getInt32(Index), F.B.getFalse()}),
              Leaf);
    if (++Index == F.M.Interface.Resources[Next].Count) {
      ++Next;
      Index = 0;
    }
  });
}
