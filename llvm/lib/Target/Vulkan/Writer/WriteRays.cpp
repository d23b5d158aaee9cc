//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Writes ray queries, the instructions of ray pipelines and their records.
///
//===----------------------------------------------------------------------===//

#include "../Rays.h"
#include "../Resources.h"
#include "../VulkanOps.h"
#include "EntryWriter.h"

using namespace llvm;
using namespace llvm::shader;
using namespace llvm::vulkan;
using Kind = BufferType::Kind;
using spv::StorageClass;

void EntryWriter::writeQueryVariables() {
  unsigned Count = F.getFnAttributeAsParsedInteger(QueryAttribute::Count);
  if (!Count)
    return;
  Id Type = Out.getType(spv::Op::OpTypeRayQueryKHR);
  if (F.hasFnAttribute(QueryAttribute::Indexed))
    Type = Out.getArrayType(Type, std::exchange(Count, 1));
  while (Queries.size() != Count)
    Queries.push_back(Out.createVariable(StorageClass::Function, Type));
}

Id EntryWriter::getQuery(Value *Number) {
  Out.require(spv::Capability::RayQueryKHR);
  if (!F.hasFnAttribute(QueryAttribute::Indexed))
    return Queries[cast<ConstantInt>(Number)->getZExtValue()];
  return emit(spv::Op::OpAccessChain,
              Out.getPointerType(StorageClass::Function,
                                 Out.getType(spv::Op::OpTypeRayQueryKHR)),
              {Queries.front(), getIndex(Number)});
}

static StorageClass getStorageClass(const StageRecord &Record) {
  switch (Record.Role) {
  case StageRecord::Kind::Payload:
    return Record.Incoming ? StorageClass::IncomingRayPayloadKHR
                           : StorageClass::RayPayloadKHR;
  case StageRecord::Kind::CallableData:
    return Record.Incoming ? StorageClass::IncomingCallableDataKHR
                           : StorageClass::CallableDataKHR;
  case StageRecord::Kind::HitAttributes:
    return StorageClass::HitAttributeKHR;
  case StageRecord::Kind::MeshPayload:
    return StorageClass::TaskPayloadWorkgroupEXT;
  case StageRecord::Kind::ValueArgument:
  case StageRecord::Kind::AddressArgument:
    break;
  }
  llvm_unreachable("Vulkan has no calls between libraries");
}

/// A matrix of one row or one column is a vector.
static Type *getLeafType(LLVMContext &Ctx, const BufferType &Leaf) {
  Type *Scalar = Leaf.Scalar == ScalarKind::Bool
                     ? Type::getInt1Ty(Ctx)
                     : getStoredType(Ctx, Leaf.Scalar);
  if (Leaf.Rows == 1 || Leaf.Columns == 1)
    return getVectorOrScalar(Scalar, Leaf.Rows * Leaf.Columns);
  return ArrayType::get(getVectorOrScalar(Scalar, Leaf.Columns), Leaf.Rows);
}

Id EntryWriter::getRecordType(const BufferType &Layout) {
  if (Layout.Shape == Kind::Array)
    return Out.getArrayType(getRecordType(Layout.Members.front()),
                            Layout.Count);
  if (Layout.Shape != Kind::Struct)
    return Out.getType(getLeafType(F.getContext(), Layout),
                       vulkan::isSigned(Layout.Scalar));
  Operands Members;
  for (const BufferType &Member : Layout.Members)
    Members.push_back(getRecordType(Member));
  auto [Struct, IsNew] = Out.intern(spv::Op::OpTypeStruct, 0, Members,
                                    "record " + Layout.TypeName);
  if (!IsNew)
    return Struct;
  Out.setName(Struct, Layout.TypeName);
  for (auto [Index, Member] : enumerate(Layout.Members)) {
    Out.Names.add(spv::Op::OpMemberName, {Struct, Index}, Member.Name);
    if (Member.MinPrecision)
      Out.decorateMember(Struct, Index, spv::Decoration::RelaxedPrecision);
  }
  return Struct;
}

/// Counts the outgoing records of the same kind.
static unsigned getLocation(ArrayRef<StageRecord> All, unsigned Index) {
  return count_if(All.take_front(Index), [&](const StageRecord &R) {
    return !R.Incoming && R.Role == All[Index].Role;
  });
}

Id EntryWriter::getRecord(unsigned Index) {
  ArrayRef<StageRecord> All = State.Interface.Records;
  const StageRecord &Record = All[Index];
  Id &Variable = State.Records[Index];
  if (!Variable) {
    Variable = Out.createVariable(::getStorageClass(Record),
                                  getRecordType(Record.Type));
    Out.setName(Variable, Record.Name);
    if (!Record.Incoming && Record.Role <= StageRecord::Kind::CallableData)
      Out.decorate(Variable, spv::Decoration::Location,
                   {getLocation(All, Index)});
  }
  if (Out.isAtLeast(Version::V14))
    Interface.insert(Variable);
  if (Record.Role == StageRecord::Kind::HitAttributes &&
      !is_contained({Id(0), Variable}, std::exchange(HitAttributes, Variable)))
    Out.reportError("on Vulkan, all hits that a shader reports must have "
                    "attributes of one type");
  return Variable;
}

void EntryWriter::writeRecordAccess(CallInst &Call, Op Opcode) {
  bool IsStore = Opcode == Op::RecordStore;
  unsigned Index = getConstantArg(Call, 0);
  const StageRecord &Record = State.Interface.Records[Index];
  Operands Chain = {getRecord(Index)};
  const BufferType *Part = &Record.Type;
  unsigned Next = getRecordPathStart(Opcode);
  for (; !Part->Members.empty(); ++Next) {
    bool IsStruct = Part->Shape == Kind::Struct;
    Part = &Part->Members[IsStruct ? getConstantArg(Call, Next) : 0];
    Chain.push_back(getIndex(Call.getArgOperand(Next)));
  }
  if (Part->Shape == Kind::Matrix && Part->Rows == 1)
    ++Next;
  for (Value *Step : drop_begin(Call.args(), Next))
    Chain.push_back(getIndex(Step));

  bool IsSigned = vulkan::isSigned(Part->Scalar);
  Type *Ty = IsStore ? Call.getArgOperand(1)->getType() : Call.getType();
  Id Pointer = emit(
      spv::Op::OpAccessChain,
      Out.getPointerType(::getStorageClass(Record), Out.getType(Ty, IsSigned)),
      Chain);
  if (Opcode == Op::RecordAtomic)
    writeAtomic(Call, Pointer, IsSigned, spv::Scope::Workgroup);
  else if (IsStore)
    Out.Functions.add(spv::Op::OpStore,
                      {Pointer, get(Call.getArgOperand(1), IsSigned)});
  else
    define(Call, spv::Op::OpLoad, {Pointer}, IsSigned);
}

bool EntryWriter::usesOlderRays() const {
  return namesExtension(Out.Flags, "SPV_NV_ray_tracing");
}

/// SPV_NV_ray_tracing, the forerunner of SPV_KHR_ray_tracing, finds a record by
/// its location, and has no instruction that ends a block.
static spv::Op getOlderInstruction(spv::Op Instruction) {
  switch (Instruction) {
  case spv::Op::OpTraceRayKHR:
    return spv::Op::OpTraceNV;
  case spv::Op::OpExecuteCallableKHR:
    return spv::Op::OpExecuteCallableNV;
  case spv::Op::OpIgnoreIntersectionKHR:
    return spv::Op::OpIgnoreIntersectionNV;
  case spv::Op::OpTerminateRayKHR:
    return spv::Op::OpTerminateRayNV;
  default:
    return Instruction;
  }
}

void EntryWriter::writeRayOp(CallInst &Call, Op Opcode, const RayOpInfo &Info) {
  Operands Words;
  for (auto [Index, Arg] : enumerate(Call.args())) {
    if (Index == 0 && Info.TakesQuery)
      Words.push_back(getQuery(Arg));
    else if (Index + 1 == Call.arg_size() && passesRecord(Opcode))
      Words.push_back(getRecord(getConstantArg(Call, Index)));
    else if (Arg->getType()->isPointerTy())
      Words.push_back(loadDescriptor(Arg));
    else
      Words.push_back(get(Arg, /*IsSigned=*/false));
  }
  // The attributes are in the entry point's one variable for them.
  if (Opcode == Op::ReportHit)
    Words.pop_back();
  else if (passesRecord(Opcode) && usesOlderRays())
    Words.back() = Out.getUInt(getLocation(
        State.Interface.Records, getConstantArg(Call, Call.arg_size() - 1)));
  if (Info.Hit != RayOpInfo::None)
    Words.push_back(Out.getUInt(Info.Hit));

  if (Call.getType()->isVoidTy())
    Out.Functions.add(usesOlderRays() ? getOlderInstruction(Info.Instruction)
                                      : Info.Instruction,
                      Words);
  else if (Opcode == Op::CandidateNonOpaque)
    define(Call, spv::Op::OpLogicalNot,
           {emit(Info.Instruction, Out.getType(Call.getType()), Words)});
  else
    define(Call, Info.Instruction, Words, /*IsSigned=*/false);
}
