//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Writes the blocks of a module, in the order in which LLVM 3.7 does.
///
//===----------------------------------------------------------------------===//

#include "Bitcode/BitcodeWriter.h"
#include "Bitcode/FunctionWriter.h"
#include "Bitcode/Numbering.h"
#include "llvm/Bitcode/LLVMBitCodes.h"
#include "llvm/Bitstream/BitstreamWriter.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/Instructions.h"
#include "llvm/IR/TypedPointerType.h"

using namespace llvm;
using namespace llvm::directx;

namespace {
class ModuleWriter {
public:
  ModuleWriter(const Module &M, ModuleView View, SmallVectorImpl<char> &Buffer)
      : M(M), Numbers(M, View), Stream(Buffer) {}
  void write();

private:
  void emit(unsigned Code, const Record &Fields = {}) {
    Stream.EmitRecord(Code, Fields);
  }
  void emitText(unsigned Code, StringRef Text, Record Fields = {}) {
    append_range(Fields, Text.bytes());
    emit(Code, Fields);
  }
  void emitBlock(unsigned ID, function_ref<void()> Body) {
    Stream.EnterSubblock(ID, AbbreviationWidth);
    Body();
    Stream.ExitBlock();
  }

  void writeAttributeGroup(unsigned ID, AttributeSet Attributes);
  void writeAttributes();
  void writeType(Type *Ty);
  void writeGlobal(const GlobalValue &Global);
  void writeConstant(const Value &V);
  void writeData(const ConstantDataSequential &Data);
  void writeConstants(ArrayRef<const Value *> Constants);
  void writeNode(const Metadata &Node);
  void writeMetadata();
  void writeMetadataKinds();

  const Module &M;
  Numbering Numbers;
  BitstreamWriter Stream;
};
} // namespace

void ModuleWriter::writeAttributeGroup(unsigned ID, AttributeSet Attributes) {
  enum : uint8_t { IsKeyword = 0, IsString = 3, IsStringWithValue = 4 };
  Record Fields = {ID, AttributeList::FunctionIndex};
  if (Attributes.hasAttribute(Attribute::NoDuplicate))
    Fields.append({IsKeyword, bitc::ATTR_KIND_NO_DUPLICATE});
  if (Attributes.hasAttribute(Attribute::NoReturn))
    Fields.append({IsKeyword, bitc::ATTR_KIND_NO_RETURN});
  if (Attributes.hasAttribute(Attribute::NoUnwind))
    Fields.append({IsKeyword, bitc::ATTR_KIND_NO_UNWIND});
  if (MemoryEffects Memory = Attributes.getMemoryEffects();
      Memory.onlyReadsMemory())
    Fields.append({IsKeyword, Memory.doesNotAccessMemory()
                                  ? bitc::ATTR_KIND_READ_NONE
                                  : bitc::ATTR_KIND_READ_ONLY});
  for (Attribute A : Attributes) {
    if (!A.isStringAttribute())
      continue;
    Fields.push_back(A.getValueAsString().empty() ? IsString
                                                  : IsStringWithValue);
    for (StringRef Text : {A.getKindAsString(), A.getValueAsString()}) {
      append_range(Fields, Text.bytes());
      if (!Text.empty())
        Fields.push_back(0);
    }
  }
  emit(bitc::PARAMATTR_GRP_CODE_ENTRY, Fields);
}

/// Only functions have attributes, so each list is one group with its number.
void ModuleWriter::writeAttributes() {
  if (Numbers.Attributes.empty())
    return;
  emitBlock(bitc::PARAMATTR_GROUP_BLOCK_ID, [&] {
    for (auto [Index, Attributes] : enumerate(Numbers.Attributes))
      writeAttributeGroup(Index + 1, Attributes);
  });
  emitBlock(bitc::PARAMATTR_BLOCK_ID, [&] {
    for (size_t Index : seq(Numbers.Attributes.size()))
      emit(bitc::PARAMATTR_CODE_ENTRY, {Index + 1});
  });
}

void ModuleWriter::writeType(Type *Ty) {
  // The first field says that a struct is not packed, a function not variadic.
  Record Parts = {0};
  for (Type *Part : Ty->subtypes())
    Parts.push_back(Numbers.getTypeID(Part));
  switch (Ty->getTypeID()) {
  case Type::VoidTyID:
    return emit(bitc::TYPE_CODE_VOID);
  case Type::HalfTyID:
    return emit(bitc::TYPE_CODE_HALF);
  case Type::FloatTyID:
    return emit(bitc::TYPE_CODE_FLOAT);
  case Type::DoubleTyID:
    return emit(bitc::TYPE_CODE_DOUBLE);
  case Type::IntegerTyID:
    return emit(bitc::TYPE_CODE_INTEGER, {Ty->getIntegerBitWidth()});
  case Type::PointerTyID:
    return emit(bitc::TYPE_CODE_POINTER,
                {Numbers.getTypeID(Type::getInt8Ty(M.getContext())), 0});
  case Type::TypedPointerTyID:
    return emit(bitc::TYPE_CODE_POINTER,
                {Parts[1], cast<TypedPointerType>(Ty)->getAddressSpace()});
  case Type::ArrayTyID:
    return emit(bitc::TYPE_CODE_ARRAY, {Ty->getArrayNumElements(), Parts[1]});
  case Type::FixedVectorTyID:
    return emit(bitc::TYPE_CODE_VECTOR,
                {cast<FixedVectorType>(Ty)->getNumElements(), Parts[1]});
  case Type::FunctionTyID:
    return emit(bitc::TYPE_CODE_FUNCTION, Parts);
  case Type::StructTyID:
    if (cast<StructType>(Ty)->isLiteral())
      return emit(bitc::TYPE_CODE_STRUCT_ANON, Parts);
    emitText(bitc::TYPE_CODE_STRUCT_NAME, Ty->getStructName());
    return emit(bitc::TYPE_CODE_STRUCT_NAMED, Parts);
  default:
    llvm_unreachable("not a type of DXIL");
  }
}

void ModuleWriter::writeGlobal(const GlobalValue &Global) {
  constexpr uint64_t External = 0, Internal = 3;
  uint64_t Linkage = Global.hasLocalLinkage() ? Internal : External;
  if (const auto *Variable = dyn_cast<GlobalVariable>(&Global)) {
    constexpr uint64_t HasExplicitType = 2;
    return emit(bitc::MODULE_CODE_GLOBALVAR,
                {Numbers.getTypeID(Variable->getValueType()),
                 Variable->getAddressSpace() << 2 | HasExplicitType |
                     Variable->isConstant(),
                 Variable->hasInitializer()
                     ? Numbers.getValueID(Variable->getInitializer()) + 1
                     : 0,
                 Linkage, encode(Variable->getAlign()), /*Section=*/0});
  }
  const auto &F = cast<Function>(Global);
  const auto *Attributes =
      find(Numbers.Attributes, F.getAttributes().getFnAttrs());
  Record Fields = {Numbers.getTypeID(Numbering::getFunctionType(F)),
                   CallingConv::C, !Numbers.hasBody(F), Linkage};
  if (Attributes != Numbers.Attributes.end())
    Fields.push_back(Attributes - Numbers.Attributes.begin() + 1);
  // Alignment, section and the rest have their defaults.
  Fields.resize(15);
  emit(bitc::MODULE_CODE_FUNCTION, Fields);
}

void ModuleWriter::writeData(const ConstantDataSequential &Data) {
  Type *Element = Data.getElementType();
  Record Fields;
  for (uint64_t I : seq(Data.getNumElements())) {
    if (Element->isHalfTy())
      Fields.push_back(Numbers.getValueID(Data.getElementAsConstant(I)));
    else if (Element->isIntegerTy())
      Fields.push_back(Data.getElementAsInteger(I));
    else
      Fields.push_back(
          Data.getElementAsAPFloat(I).bitcastToAPInt().getZExtValue());
  }
  emit(Element->isHalfTy() ? bitc::CST_CODE_AGGREGATE : bitc::CST_CODE_DATA,
       Fields);
}

void ModuleWriter::writeConstant(const Value &V) {
  Record Fields;
  if (const auto *Address = dyn_cast<GetElementPtrInst>(&V)) {
    Fields = {Numbers.getTypeID(Address->getSourceElementType())};
    for (const Value *Operand : Address->operand_values())
      Fields.append({Numbers.getTypeID(Operand), Numbers.getValueID(Operand)});
    return emit(bitc::CST_CODE_CE_INBOUNDS_GEP, Fields);
  }
  if (isa<UndefValue>(V))
    return emit(bitc::CST_CODE_UNDEF);
  if (cast<Constant>(V).isNullValue())
    return emit(bitc::CST_CODE_NULL);
  if (const auto *Integer = dyn_cast<ConstantInt>(&V))
    return emit(bitc::CST_CODE_INTEGER,
                {encodeSigned(Integer->getSExtValue())});
  if (const auto *Real = dyn_cast<ConstantFP>(&V))
    return emit(bitc::CST_CODE_FLOAT,
                {Real->getValue().bitcastToAPInt().getZExtValue()});
  if (const auto *Data = dyn_cast<ConstantDataSequential>(&V))
    return writeData(*Data);
  for (const Value *Operand : cast<ConstantAggregate>(V).operand_values())
    Fields.push_back(Numbers.getValueID(Operand));
  emit(bitc::CST_CODE_AGGREGATE, Fields);
}

void ModuleWriter::writeConstants(ArrayRef<const Value *> Constants) {
  std::optional<unsigned> LastType;
  for (const Value *V : Constants) {
    unsigned Ty = Numbers.getTypeID(V);
    if (std::exchange(LastType, Ty) != Ty)
      emit(bitc::CST_CODE_SETTYPE, {Ty});
    writeConstant(*V);
  }
}

void ModuleWriter::writeNode(const Metadata &Node) {
  if (const auto *Text = dyn_cast<MDString>(&Node))
    return emitText(bitc::METADATA_STRING_OLD, Text->getString());
  if (const auto *Wrapper = dyn_cast<ConstantAsMetadata>(&Node))
    return emit(bitc::METADATA_VALUE,
                {Numbers.getTypeID(Wrapper->getValue()),
                 Numbers.getValueID(Wrapper->getValue())});
  MetadataRecord Description = Numbers.describe(cast<MDNode>(Node));
  Record Fields;
  for (const MetadataRecord::Field &Field : Description.Fields)
    Fields.push_back(Field.Node ? Numbers.getNodeRef(Field.Node)
                                : Field.Number);
  // A location's scope is never null, so it is written as the plain number.
  if (Description.Code == bitc::METADATA_LOCATION)
    --Fields[3];
  emit(Description.Code, Fields);
}

void ModuleWriter::writeMetadata() {
  for (const Metadata *Node : Numbers.Nodes)
    writeNode(*Node);
  for (const NamedMDNode *Named : Numbers.NamedNodes) {
    emitText(bitc::METADATA_NAME, Named->getName());
    Record Fields;
    for (const MDNode *Node : Named->operands())
      Fields.push_back(Numbers.getNodeRef(Node) - 1);
    emit(bitc::METADATA_NAMED_NODE, Fields);
  }
}

void ModuleWriter::writeMetadataKinds() {
  SmallVector<StringRef> Names;
  M.getMDKindNames(Names);
  for (unsigned Kind : Numbers.MetadataKinds)
    emitText(bitc::METADATA_KIND, Names[Kind], {Kind});
}

/// Where DXIL aligns an i16 to 32 bits it does so for an i8, which LLVM 22 does
/// not allow.
static std::string getLayoutString(const Module &M) {
  auto [Before, After] = StringRef(M.getDataLayoutStr()).split("i8:8-i16:32");
  return (Before + (After.empty() ? "" : "i8:32-i16:32") + After).str();
}

void ModuleWriter::write() {
  constexpr uint32_t Magic = 0xdec04342;
  Stream.Emit(Magic, 32);
  Stream.EnterSubblock(bitc::MODULE_BLOCK_ID, AbbreviationWidth);
  emit(bitc::MODULE_CODE_VERSION, {1});
  writeAttributes();
  emitBlock(bitc::TYPE_BLOCK_ID_NEW, [&] {
    emit(bitc::TYPE_CODE_NUMENTRY, {Numbers.Types.size()});
    for (Type *Ty : Numbers.Types)
      writeType(Ty);
  });
  emitText(bitc::MODULE_CODE_TRIPLE, "dxil-ms-dx");
  emitText(bitc::MODULE_CODE_DATALAYOUT, getLayoutString(M));

  ArrayRef<const Value *> Values = Numbers.Values;
  ArrayRef<const Value *> Globals = Values.take_while(IsaPred<GlobalValue>);
  for (const Value *Global : Globals)
    writeGlobal(*cast<GlobalValue>(Global));
  emitBlock(bitc::CONSTANTS_BLOCK_ID,
            [&] { writeConstants(Values.drop_front(Globals.size())); });
  emitBlock(bitc::METADATA_BLOCK_ID, [&] { writeMetadata(); });
  emitBlock(bitc::METADATA_BLOCK_ID, [&] { writeMetadataKinds(); });
  emitBlock(bitc::VALUE_SYMTAB_BLOCK_ID, [&] {
    for (auto [ID, Global] : enumerate(Globals))
      if (Global->hasName())
        emitText(bitc::VST_CODE_ENTRY, Global->getName(), {ID});
  });
  for (const Function &F : M)
    if (Numbers.hasBody(F))
      writeFunction(Stream, Numbers, F);
  Stream.ExitBlock();
}

SmallString<0> directx::writeBitcode(const Module &M, ModuleView View) {
  SmallString<0> Buffer;
  ModuleWriter(M, View, Buffer).write();
  return Buffer;
}
