//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// A SPIR-V module under construction: its sections, types and constants.
///
//===----------------------------------------------------------------------===//

#include "ModuleBuilder.h"
#include "../VulkanOps.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/IR/Constants.h"
#include "llvm/Transforms/Shader/Diagnostics.h"
#include "llvm/Transforms/Shader/Leaves.h"

using namespace llvm;
using namespace llvm::vulkan;
using spv::Capability;
using spv::Op;

void Section::add(Op Opcode, ArrayRef<Word> Words) {
  size_t Count = Words.size() + 1;
  Overflowed |= Count > spv::OpCodeMask;
  Code.push_back(Count << spv::WordCountShift | static_cast<uint32_t>(Opcode));
  for (Word W : Words)
    Code.push_back(W.Value);
}

void Section::add(Op Opcode, ArrayRef<Word> Before, StringRef Text,
                  ArrayRef<Word> After) {
  Operands Words(Before);
  Words.append(Text.size() / 4 + 1, 0);
  for (auto [Index, Byte] : enumerate(Text.bytes()))
    Words[Before.size() + Index / 4].Value |= uint32_t(Byte) << Index % 4 * 8;
  append_range(Words, After);
  add(Opcode, Words);
}

ModuleBuilder::ModuleBuilder(const Triple &TT, const shader::TargetFlags &Flags)
    : Flags(Flags), TargetVersion(getVersion(TT)) {
  require(Capability::Shader);
}

std::pair<Id, bool> ModuleBuilder::intern(Op Opcode, Id ResultType,
                                          ArrayRef<Word> Words, StringRef Tag) {
  Operands All = {Opcode, ResultType, Words.size()};
  append_range(All, Words);
  SmallString<64> Key(StringRef(reinterpret_cast<const char *>(All.data()),
                                All.size_in_bytes()));
  Key += Tag;
  auto [Entry, IsNew] = Interned.try_emplace(Key, NextId);
  if (IsNew) {
    All[2] = createId();
    Globals.add(Opcode, ArrayRef(All).drop_front(ResultType ? 1 : 2));
  }
  return {Entry->second, IsNew};
}

Id ModuleBuilder::createType(Type *Ty, bool IsSigned) {
  if (Ty->isVoidTy())
    return getType(Op::OpTypeVoid);
  if (auto *Inline = dyn_cast<TargetExtType>(Ty))
    return GetInlineType(Inline->getIntParameter(0));
  if (auto *Vector = dyn_cast<FixedVectorType>(Ty))
    return getType(Op::OpTypeVector,
                   {getType(Vector->getElementType(), IsSigned),
                    Vector->getNumElements()});
  if (auto *Array = dyn_cast<ArrayType>(Ty)) {
    Id Row = getType(Array->getElementType(), IsSigned);
    return isFloatMatrix(Ty)
               ? getType(Op::OpTypeMatrix, {Row, Array->getNumElements()})
               : getArrayType(Row, Array->getNumElements());
  }
  if (Ty->isStructTy()) {
    Operands Members;
    for (Type *Member : Ty->subtypes())
      Members.push_back(getType(Member, IsSigned));
    return getType(Op::OpTypeStruct, Members);
  }

  unsigned Bits = Ty->getScalarSizeInBits();
  bool IsFloat = Ty->isFloatingPointTy();
  if (Bits == 1)
    return getType(Op::OpTypeBool);
  if (Bits == 16)
    require(IsFloat ? Capability::Float16 : Capability::Int16);
  else if (Bits == 64)
    require(IsFloat ? Capability::Float64 : Capability::Int64);
  else if (Bits != 32)
    reportError("this value has no type in Vulkan's SPIR-V");
  return IsFloat ? getType(Op::OpTypeFloat, {Bits})
                 : getType(Op::OpTypeInt, {Bits, IsSigned});
}

Id ModuleBuilder::getType(Type *Ty, bool IsSigned) {
  if (Id Known = Translated.lookup({Ty, IsSigned}))
    return Known;
  Id Created = createType(Ty, IsSigned);
  return Translated[{Ty, IsSigned}] = Created;
}

Id ModuleBuilder::getArrayType(Id Element, unsigned Count, unsigned Stride) {
  std::string Tag = std::to_string(Stride);
  auto [Array, IsNew] =
      Count ? intern(Op::OpTypeArray, 0, {Element, getUInt(Count)}, Tag)
            : intern(Op::OpTypeRuntimeArray, 0, {Element}, Tag);
  if (IsNew && Stride)
    decorate(Array, spv::Decoration::ArrayStride, {Stride});
  return Array;
}

Id ModuleBuilder::getMemoryType(Type *Ty, bool IsSigned, bool HoldsMatrices) {
  if (!Ty->isArrayTy() || (HoldsMatrices && isFloatMatrix(Ty)))
    return getType(Ty, IsSigned);
  return getArrayType(
      getMemoryType(Ty->getArrayElementType(), IsSigned, HoldsMatrices),
      Ty->getArrayNumElements());
}

Operands ModuleBuilder::getLiteral(Constant *C, bool IsSigned) {
  uint64_t Bits = 0;
  if (auto *Float = dyn_cast<ConstantFP>(C))
    Bits = Float->getValue().bitcastToAPInt().getZExtValue();
  else if (auto *Int = dyn_cast<ConstantInt>(C))
    Bits = IsSigned ? Int->getSExtValue() : Int->getZExtValue();
  if (C->getType()->getScalarSizeInBits() == 64)
    return {Bits, Bits >> 32};
  return {Bits};
}

Id ModuleBuilder::createConstant(Constant *C, bool IsSigned) {
  Type *Ty = C->getType();
  Id ResultType = getType(Ty, IsSigned);
  // Few types of inline SPIR-V have a null value.
  if (isa<UndefValue>(C) || Ty->isTargetExtTy())
    return intern(Op::OpUndef, ResultType, {}).first;
  if (isa<ConstantExpr, GlobalValue>(C))
    reportError("this constant cannot be written in SPIR-V");
  if (Ty->isIntegerTy(1))
    return intern(C->isOneValue() ? Op::OpConstantTrue : Op::OpConstantFalse,
                  ResultType, {})
        .first;
  if (!Ty->isVectorTy() && !Ty->isAggregateType())
    return intern(Op::OpConstant, ResultType, getLiteral(C, IsSigned)).first;
  return getTable(C, ResultType, IsSigned);
}

Id ModuleBuilder::getTable(Constant *C, Id ArrayType, bool IsSigned) {
  if (shader::getInnermostType(C->getType())->isTargetExtTy())
    return intern(Op::OpUndef, ArrayType, {}).first;
  if (C->isNullValue() && !C->getType()->isVectorTy())
    return intern(Op::OpConstantNull, ArrayType, {}).first;
  Operands Parts;
  while (Constant *Part = C->getAggregateElement(Parts.size())) {
    Type *Ty = Part->getType();
    if (isa<UndefValue>(Part))
      Part = Constant::getNullValue(Ty);
    Parts.push_back(Ty->isArrayTy()
                        ? getTable(Part, getMemoryType(Ty, IsSigned), IsSigned)
                        : getConstant(Part, IsSigned));
  }
  return intern(Op::OpConstantComposite, ArrayType, Parts).first;
}

Id ModuleBuilder::getConstant(Constant *C, bool IsSigned) {
  if (Id Known = Translated.lookup({C, IsSigned}))
    return Known;
  Id Created = createConstant(C, IsSigned);
  return Translated[{C, IsSigned}] = Created;
}

Id ModuleBuilder::getUInt(Word Value) {
  return intern(Op::OpConstant, getType(Op::OpTypeInt, {32, 0}), Value).first;
}

Id ModuleBuilder::createVariable(spv::StorageClass Class, Id Pointee,
                                 Id Initializer) {
  Operands Words = {getPointerType(Class, Pointee), createId(), Class};
  if (Initializer)
    Words.push_back(Initializer);
  (Class == spv::StorageClass::Function ? Functions : Globals)
      .add(Op::OpVariable, Words);
  return Words[1].Value;
}

Id ModuleBuilder::getString(StringRef Text) {
  Id &Result = StringIds[Text];
  if (!Result)
    Strings.add(Op::OpString, {Result = createId()}, Text);
  return Result;
}

Id ModuleBuilder::getInstructionSet(StringRef Name) {
  Id &Result = InstructionSets[Name];
  if (!Result)
    Imports.add(Op::OpExtInstImport, {Result = createId()}, Name);
  return Result;
}

void ModuleBuilder::setName(Id Target, const Twine &Name) {
  if (std::string Text = Name.str(); !Text.empty())
    Names.add(Op::OpName, {Target}, Text);
}

void ModuleBuilder::decorate(Id Target, spv::Decoration Kind,
                             ArrayRef<Word> Words) {
  Operands All = {Target, Kind};
  append_range(All, Words);
  Annotations.add(Op::OpDecorate, All);
}

void ModuleBuilder::decorateMember(Id Struct, unsigned Member,
                                   spv::Decoration Kind, ArrayRef<Word> Words) {
  Operands All = {Struct, Member, Kind};
  append_range(All, Words);
  Annotations.add(Op::OpMemberDecorate, All);
}

void ModuleBuilder::decorateWithString(Id Target, spv::Decoration Kind,
                                       StringRef Text) {
  requireExtension("SPV_GOOGLE_hlsl_functionality1", Version::V14);
  Annotations.add(Op::OpDecorateString, {Target, Kind}, Text);
}

std::string vulkan::describe(ArrayRef<shader::SpirvDecoration> List) {
  std::string Text;
  raw_string_ostream OS(Text);
  for (const shader::SpirvDecoration &Decoration : List) {
    OS << '[' << Decoration.Kind;
    for (unsigned Number : Decoration.Numbers)
      OS << ' ' << Number;
    OS << ' ' << join(Decoration.Strings, " ") << ']';
  }
  return Text;
}

void ModuleBuilder::addDecorations(Id Target,
                                   ArrayRef<shader::SpirvDecoration> List,
                                   std::optional<unsigned> Member) {
  for (const shader::SpirvDecoration &Decoration : List) {
    Operands Words = {Target};
    if (Member)
      Words.push_back(*Member);
    Words.push_back(Decoration.Kind);
    for (unsigned Number : Decoration.Numbers)
      Words.push_back(Decoration.TakesIds ? getUInt(Number) : Number);
    if (Member && Decoration.TakesIds)
      reportError("SPIR-V has no 'vk::ext_decorate_id' for a member");
    if (Decoration.Strings.empty()) {
      Annotations.add(Member                ? Op::OpMemberDecorate
                      : Decoration.TakesIds ? Op::OpDecorateId
                                            : Op::OpDecorate,
                      Words);
      continue;
    }
    // Each string ends with a zero, and the next starts a word.
    std::string Text;
    for (StringRef String : Decoration.Strings) {
      Text.resize(alignTo(Text.size(), 4));
      (Text += String) += '\0';
    }
    if (!isAtLeast(Version::V14))
      addExtension("SPV_GOOGLE_hlsl_functionality1");
    Annotations.add(Member ? Op::OpMemberDecorateString : Op::OpDecorateString,
                    Words, StringRef(Text).drop_back());
  }
}

void ModuleBuilder::reportError(const Twine &Message) {
  if (CurrentInstruction)
    shader::reportError(*CurrentInstruction, Message);
  else
    shader::reportError(*CurrentFunction, Message);
}

bool ModuleBuilder::differsForTools() const {
  return !RecentExecutionModes.Code.empty() ||
         Extensions.contains(recent::DerivativesExtension);
}

std::vector<uint32_t> ModuleBuilder::serialize(bool ForTools) {
  Section Head;
  Head.Code = {spv::MagicNumber, static_cast<uint32_t>(TargetVersion),
               /*Generator=*/0, NextId, /*Schema=*/0};
  for (uint32_t Number : Capabilities)
    if (!ForTools || Number != static_cast<uint32_t>(recent::QuadControl))
      Head.add(Op::OpCapability, {Number});
  for (StringRef Name : Extensions) {
    if (ForTools && Name == recent::DerivativesExtension)
      Name = OlderDerivativesExtension;
    Head.add(Op::OpExtension, {}, Name);
  }
  append_range(Head.Code, Imports.Code);
  bool HasAddresses = Capabilities.contains(
      static_cast<uint32_t>(Capability::PhysicalStorageBufferAddresses));
  Head.add(Op::OpMemoryModel,
           {HasAddresses ? spv::AddressingModel::PhysicalStorageBuffer64
                         : spv::AddressingModel::Logical,
            Flags.VulkanMemoryModel ? spv::MemoryModel::Vulkan
                                    : spv::MemoryModel::GLSL450});
  for (const Section *S :
       {&EntryPoints, &ExecutionModes, &RecentExecutionModes, &Strings,
        &Sources, &Names, &Annotations, &Globals, &Functions}) {
    if (!ForTools || S != &RecentExecutionModes)
      append_range(Head.Code, S->Code);
    Head.Overflowed |= S->Overflowed;
  }
  if (Head.Overflowed)
    reportError("a struct, a string or a switch is too large for "
                "SPIR-V, where an instruction has at most 65535 words");
  return std::move(Head.Code);
}
