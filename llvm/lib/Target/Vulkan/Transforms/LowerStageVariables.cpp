//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Turns the operations on signatures into loads and stores of the globals that
/// StageVariables.h describes.
///
/// Every output gets a variable; an input gets one if it is read, or if the
/// flags preserve the interface. Values are
/// converted to the types that Vulkan gives its built-ins, and the flags that
/// adjust positions and indices are applied.
///
//===----------------------------------------------------------------------===//

#include "../BuiltIns.h"
#include "../Environment.h"
#include "../InlineSpirv.h"
#include "../Rays.h"
#include "../Resources.h"
#include "../StageVariables.h"
#include "../StructArrays.h"
#include "../Transforms.h"
#include "../VulkanOps.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Module.h"
#include "llvm/Transforms/Shader/Diagnostics.h"
#include "llvm/Transforms/Shader/RelaxedPrecision.h"
#include "llvm/Transforms/Shader/ShaderOps.h"
#include "llvm/Transforms/Shader/Stages.h"
#include <map>
#include <spirv/unified1/GLSL.std.450.h>

using namespace llvm;
using namespace llvm::shader;
using namespace llvm::vulkan;
using spv::BuiltIn;
using spv::Decoration;

namespace {
/// Where an element lives.
struct Slot {
  GlobalVariable *Variable = nullptr;
  /// For an element within an array of scalars, its first index there.
  std::optional<unsigned> Offset;
  /// The variable is the array of structs that the element's path starts at.
  bool IsMember = false;
};

class StageLowering {
public:
  StageLowering(Function &F, const EntryPoint &Entry, const Interface &I)
      : F(F), Entry(Entry), I(I) {}

  void run();

private:
  bool isOutput(const SignatureElement &E) const;
  GlobalVariable *createVariable(Type *Ty, bool IsOutput, const Twine &Name);
  GlobalVariable *getBuiltIn(BuiltIn Kind, bool IsOutput, Type *Ty);
  std::pair<unsigned, unsigned> placeDistance(const SignatureElement &E) const;
  Slot createBuiltInSlot(const SignatureElement &E, BuiltIn Kind);
  ArrayRef<SignatureElement> findStructArray(unsigned Element) const;
  Slot createLocationSlot(ArrayRef<SignatureElement> Members, bool IsStructs);
  void addInterpolation(GlobalVariable &Variable, const SignatureElement &E);
  Slot getSlot(unsigned Element);

  Value *loadBuiltIn(IRBuilderBase &B, BuiltIn Kind, Type *Ty);
  SmallVector<Value *, 4> locate(IRBuilderBase &B, CallInst &Call,
                                 Value *Vertex, Type *&Part);
  Value *adjust(IRBuilderBase &B, const SignatureElement &E, Value *V,
                bool IsStore);
  Value *lowerLoad(IRBuilderBase &B, CallInst &Call);
  Value *lowerStore(IRBuilderBase &B, CallInst &Call);
  Value *lowerEvaluation(IRBuilderBase &B, CallInst &Call, GLSLstd450 Inst);
  Value *lowerHelperTest(IRBuilderBase &B);
  bool keepsUnread(const SignatureElement &E) const;
  Value *lower(IRBuilderBase &B, CallInst &Call, Op Opcode);

  Function &F;
  const EntryPoint &Entry;
  const Interface &I;
  /// The control point that a hull shader's lane writes.
  Value *ControlPoint = nullptr;
  DenseMap<unsigned, Slot> Slots;
  std::map<std::pair<BuiltIn, bool>, GlobalVariable *> BuiltIns;
  /// The elements that are read at single vertices of a triangle.
  SmallDenseSet<unsigned> ReadPerVertex;
};
} // namespace

static void decorate(GlobalVariable &Variable, Decoration Kind,
                     std::optional<unsigned> Operand = std::nullopt) {
  LLVMContext &Ctx = Variable.getContext();
  auto Wrap = [&](unsigned N) {
    return ConstantAsMetadata::get(ConstantInt::get(Type::getInt32Ty(Ctx), N));
  };
  SmallVector<Metadata *, 2> Operands = {Wrap(static_cast<unsigned>(Kind))};
  if (Operand)
    Operands.push_back(Wrap(*Operand));
  Variable.addMetadata(DecorationMetadata, *MDNode::get(Ctx, Operands));
}

static bool canInterpolate(Type *Ty) {
  if (Ty->isAggregateType())
    return all_of(Ty->subtypes(), canInterpolate);
  return Ty->isFPOrFPVectorTy() && Ty->getScalarSizeInBits() <= 32;
}

static std::string getSemantic(const SignatureElement &E) {
  if (E.Indices.empty() || E.Indices.front() == 0 || E.Semantic.empty() ||
      isDigit(E.Semantic.back()))
    return E.Semantic;
  return E.Semantic + std::to_string(E.Indices.front());
}

/// Converts between what the source declares and what a variable holds.
static Value *convert(IRBuilderBase &B, Value *V, Type *To, bool IsSigned) {
  if (unsigned Count = countComponents(To);
      Count != countComponents(V->getType())) {
    SmallVector<Value *, 4> Components = splitVector(B, V);
    Components.resize(Count, Constant::getNullValue(Components[0]->getType()));
    V = joinVector(B, Components);
  }
  if (V->getType() == To)
    return V;
  if (To->isIntOrIntVectorTy(1) && V->getType()->isIntOrIntVectorTy())
    return B.CreateIsNotNull(V);
  return B.CreateCast(CastInst::getCastOpcode(V, IsSigned, To, IsSigned), V,
                      To);
}

bool StageLowering::isOutput(const SignatureElement &E) const {
  return E.Kind == SignatureKind::Output ||
         E.Kind == SignatureKind::Primitive ||
         (E.Kind == SignatureKind::PatchConstant &&
          Entry.Stage == Triple::Hull);
}

GlobalVariable *StageLowering::createVariable(Type *Ty, bool IsOutput,
                                              const Twine &Name) {
  auto *Variable = new GlobalVariable(
      *F.getParent(), Ty, /*isConstant=*/false, GlobalValue::ExternalLinkage,
      nullptr, Name, nullptr, GlobalValue::NotThreadLocal,
      IsOutput ? OutputAddressSpace : InputAddressSpace);
  Variable->addAttribute(StageAttribute::Entry, F.getName());
  if (Entry.Stage == Triple::Pixel && !IsOutput && !canInterpolate(Ty))
    decorate(*Variable, Decoration::Flat);
  return Variable;
}

GlobalVariable *StageLowering::getBuiltIn(BuiltIn Kind, bool IsOutput,
                                          Type *Ty) {
  GlobalVariable *&Variable = BuiltIns[{Kind, IsOutput}];
  if (!Variable) {
    Variable = createVariable(Ty, IsOutput, getBuiltInInfo(Kind).Name);
    decorate(*Variable, Decoration::BuiltIn, static_cast<unsigned>(Kind));
    if (Kind == BuiltIn::TessLevelOuter || Kind == BuiltIn::TessLevelInner)
      decorate(*Variable, Decoration::Patch);
  }
  return Variable;
}

/// All clip distances share one array, in the order of their semantic indices,
/// and so do all cull distances. Returns the offset of \p E and the length.
std::pair<unsigned, unsigned>
StageLowering::placeDistance(const SignatureElement &E) const {
  unsigned Offset = 0;
  unsigned Length = 0;
  for (unsigned Index : Entry.Elements) {
    const SignatureElement &Other = I.Signature[Index];
    if (Other.System != E.System || Other.Kind != E.Kind)
      continue;
    Length += Other.Rows * Other.Columns;
    if (Other.Indices < E.Indices)
      Offset += Other.Rows * Other.Columns;
  }
  return {Offset, Length};
}

Slot StageLowering::createBuiltInSlot(const SignatureElement &E, BuiltIn Kind) {
  const BuiltInInfo &Info = getBuiltInInfo(Kind);
  Type *Ty = Info.Scalar == ScalarKind::Bool
                 ? Type::getInt1Ty(F.getContext())
                 : getStoredType(F.getContext(), Info.Scalar);
  Slot Result;
  if (Kind == BuiltIn::ClipDistance || Kind == BuiltIn::CullDistance) {
    auto [Offset, Length] = placeDistance(E);
    Result.Offset = Offset;
    Ty = ArrayType::get(Ty, Length);
  } else if (Info.IsArray) {
    Result.Offset = 0;
    Ty = ArrayType::get(Ty, Info.Count);
  } else {
    Ty = getVectorOrScalar(Ty, Info.Count);
  }
  if (E.Vertices && (Info.IsPerVertex || Entry.Stage == Triple::Mesh))
    Ty = ArrayType::get(Ty, E.Vertices);

  bool IsNew = !BuiltIns.count({Kind, isOutput(E)});
  Result.Variable = getBuiltIn(Kind, isOutput(E), Ty);
  if (IsNew && E.PerPrimitive && isOutput(E))
    decorate(*Result.Variable, Decoration::PerPrimitiveEXT);
  if (IsNew && isSigned(E.Scalar))
    Result.Variable->addAttribute(StageAttribute::Signed);
  if (IsNew && Entry.Stage == Triple::Pixel && !isOutput(E))
    addInterpolation(*Result.Variable, E);
  return Result;
}

static Type *getElementType(LLVMContext &Ctx, const SignatureElement &E) {
  Type *Scalar = getStoredType(Ctx, E.Scalar);
  Type *Ty = getVectorOrScalar(Scalar, E.Columns);
  if (E.MatrixRows > 1)
    Ty = E.Columns == 1 ? getVectorOrScalar(Scalar, E.MatrixRows)
                        : ArrayType::get(Ty, E.MatrixRows);
  return E.IsArray ? ArrayType::get(Ty, E.Rows / std::max(E.MatrixRows, 1U))
                   : Ty;
}

/// The type that holds \p Members, whose paths agree up to \p Depth.
static Type *getEnclosingType(LLVMContext &Ctx,
                              ArrayRef<SignatureElement> Members,
                              unsigned Depth) {
  if (Depth == Members.front().Path.size())
    return getElementType(Ctx, Members.front());
  bool IsArray = Members.front().Path[Depth].Struct.empty();
  SmallVector<Type *> Parts;
  while (!Members.empty())
    Parts.push_back(getEnclosingType(Ctx, takePart(Members, Depth), Depth + 1));
  if (IsArray)
    return ArrayType::get(Parts.front(), Parts.size());
  return StructType::get(Ctx, Parts);
}

/// The members of the array of structs that \p Element lies in. There are none
/// if they cannot share a variable, which has one kind of interpolation.
ArrayRef<SignatureElement>
StageLowering::findStructArray(unsigned Element) const {
  if (I.Signature[Element].Path.empty() ||
      (Entry.Stage == Triple::Vertex && !isOutput(I.Signature[Element])))
    return {};
  while (I.Signature[Element].continuesArray())
    --Element;
  ArrayRef<SignatureElement> Members = getStructArray(I, Element);
  for (auto [Offset, E] : enumerate(Members))
    if (E.Mode != Members.front().Mode ||
        ReadPerVertex.contains(Element + Offset))
      return {};
  return Members;
}

Slot StageLowering::createLocationSlot(ArrayRef<SignatureElement> Members,
                                       bool IsStructs) {
  const SignatureElement &E = Members.front();
  Type *Ty = IsStructs ? getEnclosingType(F.getContext(), Members, 0)
                       : getElementType(F.getContext(), E);
  bool IsPerVertex = ReadPerVertex.contains(&E - I.Signature.data());
  if (E.Vertices || IsPerVertex)
    Ty = ArrayType::get(Ty, IsPerVertex ? 3 : E.Vertices);

  std::string Name = (isOutput(E) ? "out.var." : "in.var.") + getSemantic(E);
  GlobalVariable *Variable = createVariable(Ty, isOutput(E), Name);
  Variable->addAttribute(StageAttribute::Name, Name);
  if (IsStructs)
    Variable->addAttribute(StageAttribute::FirstElement,
                           utostr(&E - I.Signature.data()));
  if (!IsStructs && holdsMatrices(E))
    Variable->addAttribute(StageAttribute::Matrix);
  if (!IsStructs && isSigned(E.Scalar))
    Variable->addAttribute(StageAttribute::Signed);
  if (!IsStructs && E.MinPrecision)
    decorate(*Variable, Decoration::RelaxedPrecision);
  if (E.PerPrimitive)
    decorate(*Variable, Decoration::PerPrimitiveEXT);
  bool StatesMode = Entry.Stage == Triple::Vertex ||
                    (Entry.Stage == Triple::Mesh && !E.PerPrimitive);
  if (IsPerVertex)
    decorate(*Variable, Decoration::PerVertexKHR);
  else if (StatesMode && isOutput(E) && !canInterpolate(Ty))
    decorate(*Variable, Decoration::Flat);
  else if (isOutput(E) ? StatesMode : Entry.Stage == Triple::Pixel)
    addInterpolation(*Variable, E);
  if (E.Location)
    decorate(*Variable, Decoration::Location, E.Location);
  if (E.Stream)
    decorate(*Variable, Decoration::Stream, E.Stream);
  if (E.BlendIndex)
    decorate(*Variable, Decoration::Index, E.BlendIndex);
  if (E.Kind == SignatureKind::PatchConstant)
    decorate(*Variable, Decoration::Patch);
  return {Variable, std::nullopt, IsStructs};
}

void StageLowering::addInterpolation(GlobalVariable &Variable,
                                     const SignatureElement &E) {
  using Mode = Interpolation;
  if (!canInterpolate(Variable.getValueType()))
    return;
  auto IsOneOf = [&](std::initializer_list<Mode> Modes) {
    return is_contained(Modes, E.Mode);
  };
  // A built-in's name says whether it has perspective.
  if (E.Location && E.Mode == Mode::Constant)
    decorate(Variable, Decoration::Flat);
  if (E.Location && IsOneOf({Mode::NoPerspective, Mode::NoPerspectiveCentroid,
                             Mode::NoPerspectiveSample}))
    decorate(Variable, Decoration::NoPerspective);
  if (IsOneOf({Mode::LinearCentroid, Mode::NoPerspectiveCentroid}))
    decorate(Variable, Decoration::Centroid);
  if (IsOneOf({Mode::LinearSample, Mode::NoPerspectiveSample}))
    decorate(Variable, Decoration::Sample);
}

Slot StageLowering::getSlot(unsigned Element) {
  if (auto Known = Slots.find(Element); Known != Slots.end())
    return Known->second;
  const SignatureElement &E = I.Signature[Element];
  std::optional<BuiltIn> Kind = findBuiltIn(E, Entry.Stage);
  if (!Kind && !E.Location &&
      !findDecoration(E.Decorations, Decoration::BuiltIn))
    reportError(F, "Vulkan has no built-in for '" +
                       (E.BuiltIn.empty() ? E.Semantic : E.BuiltIn) + "'");
  ArrayRef<SignatureElement> Members = findStructArray(Element);
  bool IsStructs = !Members.empty();
  if (!IsStructs)
    Members = E;
  Slot Result = Kind ? createBuiltInSlot(E, *Kind)
                     : createLocationSlot(Members, IsStructs);
  for (const SignatureElement &Member : Members)
    Slots[&Member - I.Signature.data()] = Result;
  if (!E.Decorations.empty())
    Result.Variable->addAttribute(StageAttribute::DecoratedElement,
                                  utostr(Element));
  if (I.Flags.Reflect && !E.Semantic.empty())
    Result.Variable->addAttribute(StageAttribute::Semantic, getSemantic(E));
  return Result;
}

/// A shader that calls another may go on in another wave, and a hit that it
/// reports shortens the ray.
static bool canChange(BuiltIn Kind, Triple::EnvironmentType Stage) {
  if (Kind == BuiltIn::RayTmaxKHR)
    return Stage == Triple::Intersection;
  return (Kind == BuiltIn::SubgroupLocalInvocationId ||
          Kind == BuiltIn::SubgroupSize) &&
         hasTrait(Stage, StageTrait::RayTracing) && Stage != Triple::AnyHit;
}

Value *StageLowering::loadBuiltIn(IRBuilderBase &B, BuiltIn Kind, Type *Ty) {
  GlobalVariable *Variable = getBuiltIn(Kind, /*IsOutput=*/false, Ty);
  if (isFloatMatrix(Ty))
    Variable->addAttribute(StageAttribute::Matrix);
  return B.CreateLoad(Ty, Variable, canChange(Kind, Entry.Stage));
}

/// Points to the row that \p Call names: with one pointer, or with one for each
/// component if it lies in an array of scalars. They point to a \p Part.
SmallVector<Value *, 4> StageLowering::locate(IRBuilderBase &B, CallInst &Call,
                                              Value *Vertex, Type *&Part) {
  unsigned Element = getConstantArg(Call, 0);
  const SignatureElement &E = I.Signature[Element];
  Slot Where = getSlot(Element);
  Type *Ty = Where.Variable->getValueType();
  Value *Row = Call.getArgOperand(1);
  SmallVector<Value *, 4> Path = {B.getInt32(0)};
  auto PointTo = [&] {
    Part = GetElementPtrInst::getIndexedType(Ty, Path);
    auto *Address =
        B.Insert(GetElementPtrInst::Create(Ty, Where.Variable, Path));
    if (Where.IsMember && isSigned(E.Scalar))
      Address->setMetadata(SignedMemberMetadata,
                           MDNode::get(B.getContext(), {}));
    return Address;
  };

  if (ReadPerVertex.contains(Element) || (E.Vertices && Ty->isArrayTy()))
    Path.push_back(Vertex ? Vertex : B.getInt32(0));
  if (Where.IsMember)
    for (const PathStep &Step : E.Path)
      Path.push_back(B.getInt32(Step.Index));
  if (Where.Offset) {
    SmallVector<Value *, 4> Pointers;
    if (E.Columns > 1)
      Row = B.CreateMul(Row, B.getInt32(E.Columns));
    for (unsigned Offset : seq(*Where.Offset, *Where.Offset + E.Columns)) {
      Path.push_back(Offset ? B.CreateAdd(Row, B.getInt32(Offset)) : Row);
      Pointers.push_back(PointTo());
      Path.pop_back();
    }
    return Pointers;
  }
  if (E.IsArray && E.MatrixRows > 1) {
    Path.push_back(B.CreateUDiv(Row, B.getInt32(E.MatrixRows)));
    Path.push_back(B.CreateURem(Row, B.getInt32(E.MatrixRows)));
  } else if (E.Rows > 1 || (E.IsArray && E.Location)) {
    Path.push_back(Row);
  }
  return {PointTo()};
}

/// Applies the flags that bridge the conventions of Direct3D and Vulkan.
Value *StageLowering::adjust(IRBuilderBase &B, const SignatureElement &E,
                             Value *V, bool IsStore) {
  const TargetFlags &Flags = I.Flags;
  if (!E.BuiltIn.empty())
    return V;
  if (E.System == SystemValue::InstanceID && Flags.NonZeroBaseInstance &&
      !E.Location)
    return B.CreateSub(V, loadBuiltIn(B, BuiltIn::BaseInstance, V->getType()));
  if (E.System == SystemValue::VertexID && Flags.NonZeroBaseVertex &&
      !E.Location)
    return B.CreateSub(V, loadBuiltIn(B, BuiltIn::BaseVertex, V->getType()));
  if (E.System != SystemValue::Position || E.Location)
    return V;
  if (IsStore && Flags.InvertY && Entry.Stage != Triple::Hull)
    return B.CreateInsertElement(V, B.CreateFNeg(B.CreateExtractElement(V, 1)),
                                 1);
  if (Entry.Stage == Triple::Pixel && Flags.InvertW) {
    Value *W = B.CreateExtractElement(V, 3);
    return B.CreateInsertElement(
        V, B.CreateFDiv(ConstantFP::get(W->getType(), 1), W), 3);
  }
  return V;
}

Value *StageLowering::lowerLoad(IRBuilderBase &B, CallInst &Call) {
  const SignatureElement &E = I.Signature[getConstantArg(Call, 0)];
  Type *Part = nullptr;
  SmallVector<Value *, 4> Parts =
      locate(B, Call, getOptionalArg(Call, 2), Part);
  for (Value *&Pointer : Parts) {
    Pointer = B.CreateLoad(Part, Pointer);
    if (E.MinPrecision && E.Location && E.Scalar == ScalarKind::F32)
      setRelaxed(*cast<Instruction>(Pointer), Relaxed::Float);
  }
  Value *Row = adjust(B, E, joinVector(B, Parts), /*IsStore=*/false);
  return convert(B, Row, Call.getType(), isSigned(E.Scalar));
}

static Value *getComponentAddress(IRBuilderBase &B, Value *Vector,
                                  unsigned Component) {
  auto *Whole = cast<GetElementPtrInst>(Vector);
  SmallVector<Value *, 4> Path(Whole->indices());
  Path.push_back(B.getInt32(Component));
  Instruction *Address = B.Insert(GetElementPtrInst::Create(
      Whole->getSourceElementType(), Whole->getPointerOperand(), Path));
  Address->copyMetadata(*Whole);
  return Address;
}

Value *StageLowering::lowerStore(IRBuilderBase &B, CallInst &Call) {
  const SignatureElement &E = I.Signature[getConstantArg(Call, 0)];
  bool IsMesh = Entry.Stage == Triple::Mesh;
  if (E.Vertices && !IsMesh && !ControlPoint) {
    IRBuilder<> AtStart(&*F.getEntryBlock().getFirstNonPHIOrDbgOrAlloca());
    ControlPoint = loadBuiltIn(AtStart, BuiltIn::InvocationId, B.getInt32Ty());
  }
  Type *Part = nullptr;
  SmallVector<Value *, 4> Pointers =
      locate(B, Call, IsMesh ? Call.getArgOperand(4) : ControlPoint, Part);
  Type *Ty = Pointers.size() == 1 ? Part : getVectorOrScalar(Part, E.Columns);
  Value *Row = convert(B, Call.getArgOperand(2), Ty, isSigned(E.Scalar));
  Row = adjust(B, E, Row, /*IsStore=*/true);
  // In a mesh shader, another store may own the components that are left out.
  unsigned LeftOut = IsMesh ? getConstantArg(Call, 3) : 0;
  if (Pointers.size() == 1 && !LeftOut)
    return B.CreateStore(Row, Pointers.front());
  SmallVector<Value *, 4> Components = splitVector(B, Row);
  for (auto [Index, Component] : enumerate(Components))
    if (!(LeftOut >> Index & 1))
      B.CreateStore(Component,
                    Pointers.size() == 1
                        ? getComponentAddress(B, Pointers.front(), Index)
                        : Pointers[Index]);
  return Row;
}

Value *StageLowering::lowerEvaluation(IRBuilderBase &B, CallInst &Call,
                                      GLSLstd450 Inst) {
  Value *Operand = getOptionalArg(Call, 2);
  if (Inst == GLSLstd450InterpolateAtOffset) {
    // The offset counts sixteenths of a pixel, in four signed bits.
    Type *Pair = FixedVectorType::get(B.getFloatTy(), 2);
    Operand = B.CreateAShr(B.CreateShl(Operand, 28), 28);
    Operand = B.CreateFMul(B.CreateSIToFP(Operand, Pair),
                           ConstantFP::get(Pair, 1.0 / 16));
  }
  Type *Part = nullptr;
  SmallVector<Value *, 4> Parts = locate(B, Call, nullptr, Part);
  if (!Part->getScalarType()->isFloatTy()) {
    reportError(Call, "Vulkan can evaluate only an attribute of 32-bit floats");
    return nullptr;
  }
  for (Value *&Pointer : Parts) {
    SmallVector<Value *, 3> Args = {B.getInt32(Inst), Pointer};
    if (Operand)
      Args.push_back(Operand);
    Pointer = createInstruction(B, spv::Op::OpExtInst, Part, Args);
  }
  return convert(B, joinVector(B, Parts), Call.getType(), /*IsSigned=*/false);
}

Value *StageLowering::lowerHelperTest(IRBuilderBase &B) {
  if (Entry.Stage != Triple::Pixel)
    return B.getFalse();
  if (hasHelperInstruction(F.getParent()->getTargetTriple(), I.Flags))
    return nullptr;
  auto *Load =
      cast<LoadInst>(loadBuiltIn(B, BuiltIn::HelperInvocation, B.getInt1Ty()));
  // Where a lane can be demoted, the built-in changes while it runs.
  Load->setVolatile(getVersion(F.getParent()->getTargetTriple()) >=
                    Version::V16);
  return Load;
}

bool StageLowering::keepsUnread(const SignatureElement &E) const {
  // A pixel's primitive was not culled, so it needs no variable to say that.
  if (E.System == SystemValue::CullPrimitive)
    return isOutput(E);
  return isOutput(E) || I.Flags.PreserveInterface ||
         (!I.Flags.Optimize && E.Location);
}

Value *StageLowering::lower(IRBuilderBase &B, CallInst &Call, Op Opcode) {
  switch (Opcode) {
  case Op::InputLoad:
    return lowerLoad(B, Call);
  case Op::OutputStore:
    return lowerStore(B, Call);
  case Op::EvalCentroid:
    return lowerEvaluation(B, Call, GLSLstd450InterpolateAtCentroid);
  case Op::EvalSample:
    return lowerEvaluation(B, Call, GLSLstd450InterpolateAtSample);
  case Op::EvalSnapped:
    return lowerEvaluation(B, Call, GLSLstd450InterpolateAtOffset);
  case Op::WaveLaneIndex:
    return loadBuiltIn(B, BuiltIn::SubgroupLocalInvocationId, B.getInt32Ty());
  case Op::WaveLaneCount:
    return loadBuiltIn(B, BuiltIn::SubgroupSize, B.getInt32Ty());
  case Op::IsHelperLane:
    return lowerHelperTest(B);
  default:
    if (std::optional<RayOpInfo> Info = getRayOpInfo(Opcode);
        Info && Info->Variable)
      return loadBuiltIn(B, *Info->Variable, Call.getType());
    return nullptr;
  }
}

void StageLowering::run() {
  SmallDenseSet<unsigned> Read;
  for (Instruction &Inst : instructions(F)) {
    if (!isOp(&Inst, Op::InputLoad))
      continue;
    auto &Call = cast<CallInst>(Inst);
    Read.insert(getConstantArg(Call, 0));
    if (Entry.Stage != Triple::Pixel || !getOptionalArg(Call, 2))
      continue;
    const SignatureElement &E = I.Signature[getConstantArg(Call, 0)];
    if (ReadPerVertex.insert(getConstantArg(Call, 0)).second &&
        E.Mode != Interpolation::Constant)
      reportWarning(Call, "'" + E.Semantic +
                              "' is read at a vertex, so it should be "
                              "'nointerpolation'");
  }
  // This puts the variables in the order of the source.
  for (unsigned Element : Entry.Elements)
    if (keepsUnread(I.Signature[Element]) || Read.contains(Element))
      getSlot(Element);
  rewriteInstructions(F, [&](IRBuilderBase &B, Instruction &Inst) -> Value * {
    auto *Call = dyn_cast<CallInst>(&Inst);
    if (getInstruction(Call) == spv::Op::OpLoad)
      return loadBuiltIn(B, static_cast<BuiltIn>(getConstantArg(*Call, 0)),
                         Call->getType());
    std::optional<Op> Opcode = getOp(&Inst);
    return Opcode ? lower(B, *Call, *Opcode) : nullptr;
  });
}

void vulkan::lowerStageVariables(Module &M, const Interface &I) {
  for (const EntryPoint &Entry : I.Entries)
    StageLowering(*M.getFunction(Entry.Name), Entry, I).run();
}
