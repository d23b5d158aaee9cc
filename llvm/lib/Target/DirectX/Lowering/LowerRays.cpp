//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Takes the operations of ray tracing. Leaves DXIL's, with each record as a
/// struct in memory: a parameter of the entry point if it is incoming, and
/// otherwise a local.
///
//===----------------------------------------------------------------------===//

#include "Lowering/Lowering.h"
#include "Passes.h"
#include "llvm/IR/Module.h"
#include <map>

using namespace llvm;
using namespace llvm::directx;
using namespace llvm::shader;
using Kind = BufferType::Kind;

namespace {
class RayLowering {
public:
  explicit RayLowering(Program &P) : P(P), Ctx(P.M.getContext()) {}
  void run();

private:
  StructType *getStruct(const Twine &Name, ArrayRef<Type *> Fields);
  Type *getType(const BufferType &Layout);
  Type *getRecordType(unsigned Record);
  void addParameters(Entry &E);
  Value *getRecord(Function &F, unsigned Record);
  SmallVector<Value *, 4> locate(Lowering &L, unsigned FirstIndex, Type *Ty);
  Value *lowerLoad(Lowering &L);
  Value *lowerStore(Lowering &L);
  Value *lowerOp(Lowering &L, DXOp Code);

  Program &P;
  LLVMContext &Ctx;
  /// By name and fields, since a name may stand for several types.
  std::map<std::pair<std::string, Type *>, StructType *> Structs;
  DenseMap<unsigned, Type *> RecordTypes;
  DenseMap<std::pair<Function *, unsigned>, Value *> Records;
};

/// Of a type in DXIL's memory, where a vector is as aligned as its components.
struct Extent {
  uint64_t Size = 0;
  uint64_t Alignment = 1;
};
} // namespace

static std::optional<DXOp> getRayOp(Op Opcode) {
  switch (Opcode) {
#define RAY_OP(Id, ...)                                                        \
  case Op::Id:                                                                 \
    return DXOp::Id;
#include "llvm/Transforms/Shader/RayOps.def"
  default:
    return std::nullopt;
  }
}

static Extent measure(const Program &P, Type *Ty) {
  if (!Ty->isAggregateType()) {
    unsigned Bytes = P.getStoredSize(Ty);
    return {uint64_t(Bytes) * getElementCount(Ty), Bytes};
  }
  if (Ty->isArrayTy()) {
    Extent Element = measure(P, Ty->getArrayElementType());
    return {Element.Size * Ty->getArrayNumElements(), Element.Alignment};
  }
  Extent Whole;
  for (Type *Field : Ty->subtypes()) {
    Extent Part = measure(P, Field);
    Whole.Size = alignTo(Whole.Size, Part.Alignment) + Part.Size;
    Whole.Alignment = std::max(Whole.Alignment, Part.Alignment);
  }
  return {alignTo(Whole.Size, Whole.Alignment), Whole.Alignment};
}

StructType *RayLowering::getStruct(const Twine &Name, ArrayRef<Type *> Fields) {
  StructType *&Ty = Structs[{Name.str(), StructType::get(Ctx, Fields)}];
  if (Ty)
    return Ty;
  // The front end's type has the name, but not the form that DXIL wants.
  StructType *Namesake = StructType::getTypeByName(Ctx, Name.str());
  if (Namesake && !is_contained(make_second_range(Structs), Namesake))
    Namesake->setName((Name + ".code").str());
  return Ty = StructType::create(Ctx, Fields, Name.str());
}

static StringRef getScalarName(const BufferType &Matrix) {
  static constexpr StringLiteral Names[] = {
      "bool",    "int16_t",  "uint16_t", "int",   "unsigned int",
      "int64_t", "uint64_t", "half",     "float", "double"};
  return Names[to_underlying(
      getDeclaredScalar(Matrix.Scalar, Matrix.MinPrecision))];
}

Type *RayLowering::getType(const BufferType &Layout) {
  Type *Scalar =
      getStoredType(Ctx, getDeclaredScalar(Layout.Scalar, Layout.MinPrecision));
  // DXC writes vectors of one component, which dxil-spirv cannot translate. A
  // scalar has the same place in memory.
  Type *Row = Layout.Columns == 1
                  ? Scalar
                  : FixedVectorType::get(Scalar, Layout.Columns);
  switch (Layout.Shape) {
  case Kind::Scalar:
  case Kind::Vector:
    return Row;
  case Kind::Matrix:
    return getStruct("class.matrix." + getScalarName(Layout) + "." +
                         Twine(Layout.Rows) + "." + Twine(Layout.Columns),
                     ArrayType::get(Row, Layout.Rows));
  case Kind::Array:
    return ArrayType::get(getType(Layout.Members.front()), Layout.Count);
  default:
    break;
  }
  SmallVector<Type *> Fields;
  for (const BufferType &Member : Layout.Members)
    Fields.push_back(getType(Member));
  StructType *Ty = getStruct("struct." + Layout.TypeName, Fields);
  if (any_of(Layout.Members,
             [](const BufferType &Member) { return Member.PayloadAccess; }) &&
      !is_contained(make_first_range(P.QualifiedPayloads), Ty))
    P.QualifiedPayloads.emplace_back(Ty, &Layout);
  return Ty;
}

Type *RayLowering::getRecordType(unsigned Record) {
  Type *&Ty = RecordTypes[Record];
  return Ty ? Ty : Ty = getType(P.Info.Records[Record].Type);
}

void RayLowering::addParameters(Entry &E) {
  ArrayRef<unsigned> Parameters = E.Info.Records;
  Function &Old = *E.Main;
  SmallVector<Type *, 2> Pointers(Parameters.size(),
                                  PointerType::getUnqual(Ctx));
  E.Main = Function::Create(
      FunctionType::get(Old.getReturnType(), Pointers, /*isVarArg=*/false),
      Old.getLinkage());
  P.M.getFunctionList().insert(Old.getIterator(), E.Main);
  E.Main->takeName(&Old);
  E.Main->copyMetadata(&Old, 0);
  E.Main->splice(E.Main->begin(), &Old);
  Old.replaceAllUsesWith(E.Main);
  Old.eraseFromParent();

  SmallVector<Type *, 2> Pointees;
  for (auto [Record, Parameter] : zip_equal(Parameters, E.Main->args())) {
    Records[{E.Main, Record}] = &Parameter;
    Pointees.push_back(getRecordType(Record));
  }
  setPointees(*E.Main, Pointees);
  E.PayloadBytes = measure(P, Pointees.front()).Size;
  if (Pointees.size() > 1)
    E.AttributeBytes = measure(P, Pointees.back()).Size;
}

Value *RayLowering::getRecord(Function &F, unsigned Record) {
  Value *&Address = Records[{&F, Record}];
  if (!Address) {
    assert(!P.Info.Records[Record].Incoming &&
           "only its entry point reaches a parameter");
    Type *Ty = getRecordType(Record);
    Address =
        new AllocaInst(Ty, /*AddrSpace=*/0, nullptr,
                       Align(std::max<uint64_t>(measure(P, Ty).Alignment, 4)),
                       "", F.getEntryBlock().begin());
  }
  return Address;
}

/// Points to the \p Ty that an access names. The scalars of a matrix each get
/// an address, since those of a row need not be adjacent.
SmallVector<Value *, 4> RayLowering::locate(Lowering &L, unsigned FirstIndex,
                                            Type *Ty) {
  unsigned Record = L.constant(0);
  Value *Base = getRecord(*L.Call.getFunction(), Record);
  SmallVector<Value *> Path = {L.getInt32(0)};
  auto PointTo = [&](ArrayRef<Value *> Rest) -> Value * {
    SmallVector<Value *> Whole = Path;
    append_range(Whole, Rest);
    return L.Insert(
        GetElementPtrInst::CreateInBounds(getRecordType(Record), Base, Whole));
  };

  const BufferType *Part = &P.Info.Records[Record].Type;
  unsigned Next = FirstIndex;
  for (; !Part->Members.empty(); ++Next) {
    Part = &Part->Members[Part->Shape == Kind::Struct ? L.constant(Next) : 0];
    Path.push_back(L.arg(Next));
  }
  if (Part->Shape != Kind::Matrix)
    return {Next < L.Call.arg_size() ? PointTo(L.arg(Next)) : PointTo({})};
  if (Part->Columns == 1)
    return {PointTo({L.getInt32(0), L.arg(Next)})};

  // Whatever its order, a matrix fills its rows one after the other.
  SmallVector<Value *, 4> Addresses;
  Value *Width = L.getInt32(Part->Columns);
  for (unsigned Lane : seq(getElementCount(Ty))) {
    Value *Row = L.arg(Next);
    Value *Column =
        Next + 1 < L.Call.arg_size() ? L.arg(Next + 1) : L.getInt32(Lane);
    if (!Part->RowMajor) {
      Value *Position =
          L.CreateAdd(L.CreateMul(Column, L.getInt32(Part->Rows)), Row);
      Row = L.CreateUDiv(Position, Width);
      Column = L.CreateURem(Position, Width);
    }
    Addresses.push_back(PointTo({L.getInt32(0), Row, Column}));
  }
  return Addresses;
}

static Type *getPointee(const Value *Address) {
  return cast<GetElementPtrInst>(Address)->getResultElementType();
}

Value *RayLowering::lowerLoad(Lowering &L) {
  Type *Ty = L.Call.getType();
  Scalars Parts;
  for (Value *Address : locate(L, 1, Ty)) {
    Type *Stored = getPointee(Address);
    Parts.append(L.unpack(
        L.CreateAlignedLoad(Stored, Address, Align(P.getStoredSize(Stored)))));
  }
  for (Value *&Part : Parts)
    Part = convertForStorage(L, Part, Ty->getScalarType());
  return pack(L, Parts, Ty);
}

Value *RayLowering::lowerStore(Lowering &L) {
  Scalars Parts = L.scalars(1);
  MutableArrayRef<Value *> Rest = Parts;
  for (Value *Address : locate(L, 2, L.arg(1)->getType())) {
    Type *Stored = getPointee(Address);
    MutableArrayRef<Value *> Taken = Rest.take_front(getElementCount(Stored));
    Rest = Rest.drop_front(Taken.size());
    for (Value *&Part : Taken)
      Part = convertForStorage(L, Part, Stored->getScalarType());
    L.CreateAlignedStore(pack(L, Taken, Stored), Address,
                         Align(P.getStoredSize(Stored)));
  }
  return nullptr;
}

Value *RayLowering::lowerOp(Lowering &L, DXOp Code) {
  Type *Ty = L.Call.getType();
  SmallVector<Value *, 16> Args;
  for (unsigned Arg : seq(L.Call.arg_size())) {
    if (L.arg(Arg)->getType()->isPointerTy())
      Args.push_back(L.handle(Arg));
    else
      append_range(Args, L.scalars(Arg));
  }

  if (passesRecord(L.Opcode)) {
    unsigned Record = L.constant(L.Call.arg_size() - 1);
    Args.back() = getRecord(*L.Call.getFunction(), Record);
    CallInst *Call = L.call(Code, getRecordType(Record), Args, Ty);
    SmallVector<Type *, 16> Pointees(Call->arg_size());
    Pointees.back() = getRecordType(Record);
    setPointees(*Call->getCalledFunction(), Pointees);
    return Call;
  }
  if (getInfo(Code).Overloads.empty()) {
    CallInst *Call = L.call(Code, nullptr, Args, Ty);
    if (endsInvocation(L.Opcode))
      Call->getCalledFunction()->setDoesNotReturn();
    return Call;
  }

  // A vector or a transform is read scalar by scalar. DXIL's transforms have
  // three rows of four.
  constexpr unsigned TransformColumns = 3;
  Scalars Parts;
  for (unsigned Index : seq(countScalars(Ty))) {
    SmallVector<Value *, 16> Operands = Args;
    if (Ty->isArrayTy())
      Operands.append({L.getInt32(Index % TransformColumns),
                       L.getInt8(Index / TransformColumns)});
    else if (Ty->isVectorTy())
      Operands.push_back(L.getInt8(Index));
    Parts.push_back(L.call(Code, getInnermostType(Ty), Operands));
  }
  return pack(L, Parts, Ty);
}

void RayLowering::run() {
  for (Entry &E : P.Entries)
    if (!E.Info.Records.empty())
      addParameters(E);

  for (Function &F : make_early_inc_range(P.M)) {
    std::optional<Op> Opcode = getDeclaredOp(F);
    std::optional<DXOp> Code = Opcode ? getRayOp(*Opcode) : std::nullopt;
    if (!Code && Opcode != Op::RecordLoad && Opcode != Op::RecordStore)
      continue;
    // A list of uses has the newest first.
    SmallVector<User *> Users(F.users());
    for (User *U : reverse(Users)) {
      auto &Call = *cast<CallInst>(U);
      // A query that nothing uses must not ask the device for ray tracing.
      if (Opcode != Op::AllocateRayQuery || !Call.use_empty()) {
        Lowering L(P, Call, *Opcode);
        Value *Result = Code                       ? lowerOp(L, *Code)
                        : Opcode == Op::RecordLoad ? lowerLoad(L)
                                                   : lowerStore(L);
        if (!Call.use_empty())
          Call.replaceAllUsesWith(Result);
      }
      Call.eraseFromParent();
    }
    F.eraseFromParent();
  }
}

void directx::lowerRays(Program &P) { RayLowering(P).run(); }

/// A struct that is also in a buffer gives up its name to reflection, and the
/// validator wants an operation named after the struct that it takes.
void directx::nameRayOps(Program &P) {
  SmallVector<std::pair<Function *, std::string>> Renamed;
  for (Function &F : P.M) {
    const MDNode *Pointees = F.getMetadata("shader.pointee");
    std::optional<DXOp> Code =
        Pointees && !F.use_empty() ? getDXOp(F.user_back()) : std::nullopt;
    if (!Code ||
        !is_contained({DXOp::TraceRay, DXOp::CallShader, DXOp::ReportHit},
                      *Code))
      continue;
    Type *Ty =
        mdconst::extract<Constant>(Pointees->operands().back())->getType();
    Renamed.emplace_back(
        &F,
        ("dx.op." + getInfo(*Code).Class + "." + Ty->getStructName()).str());
    F.setName("");
  }
  for (const auto &[F, Name] : Renamed)
    F->setName(Name);
}
