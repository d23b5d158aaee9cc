//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Creates and recognizes shader operations.
///
//===----------------------------------------------------------------------===//

#include "llvm/Transforms/Shader/ShaderOps.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/IR/Module.h"

using namespace llvm;
using namespace llvm::shader;

namespace {
struct OpInfo {
  StringLiteral Name;
  Effect Kind;
  bool IsMath;
};
} // namespace

static constexpr StringLiteral Prefix = "shader.";

static constexpr OpInfo Ops[] = {
#define SHADER_OP(Id, Name, Kind) {Name, Effect::Kind, false},
#define SHADER_MATH_OP(Id, Name, DXIL, GLSL) {Name, Effect::Pure, true},
#include "llvm/Transforms/Shader/ShaderOps.def"
};

static const OpInfo &getInfo(Op Opcode) {
  return Ops[static_cast<unsigned>(Opcode)];
}

StringRef shader::getName(Op Opcode) { return getInfo(Opcode).Name; }
Effect shader::getEffect(Op Opcode) { return getInfo(Opcode).Kind; }
bool shader::isMathOp(Op Opcode) { return getInfo(Opcode).IsMath; }

static StringMap<Op> indexByName() {
  StringMap<Op> Index(std::size(Ops));
  for (auto [Number, Info] : enumerate(Ops))
    Index[Info.Name] = static_cast<Op>(Number);
  return Index;
}

std::optional<Op> shader::getDeclaredOp(const Function &F) {
  if (!F.empty())
    return std::nullopt;
  StringRef Name = F.getName();
  if (!Name.consume_front(Prefix))
    return std::nullopt;
  // The types follow the last dot, so the first look-up is usually the last.
  static const StringMap<Op> Index = indexByName();
  for (size_t Dot = Name.rfind('.'); Dot != StringRef::npos;
       Dot = Name.rfind('.')) {
    Name = Name.take_front(Dot);
    if (auto It = Index.find(Name); It != Index.end())
      return It->second;
  }
  return std::nullopt;
}

std::optional<Op> shader::getOp(const Value *V) {
  const auto *Call = dyn_cast<CallInst>(V);
  if (!Call)
    return std::nullopt;
  const auto *Callee = dyn_cast<Function>(Call->getCalledOperand());
  return Callee ? getDeclaredOp(*Callee) : std::nullopt;
}

static void mangle(Type *Ty, raw_ostream &OS) {
  if (auto *Vector = dyn_cast<FixedVectorType>(Ty)) {
    OS << 'v' << Vector->getNumElements();
    mangle(Vector->getElementType(), OS);
  } else if (Ty->isArrayTy()) {
    OS << 'a' << Ty->getArrayNumElements();
    mangle(Ty->getArrayElementType(), OS);
  } else if (Ty->isStructTy()) {
    OS << 's';
    for (Type *Field : Ty->subtypes())
      mangle(Field, OS);
  } else if (auto *Inline = dyn_cast<TargetExtType>(Ty)) {
    OS << 't' << Inline->getIntParameter(0);
  } else if (Ty->isIntegerTy() || Ty->isFloatingPointTy()) {
    OS << (Ty->isIntegerTy() ? 'i' : 'f') << Ty->getScalarSizeInBits();
  } else {
    OS << (Ty->isPointerTy() ? "p" : Ty->isVoidTy() ? "void" : "md");
  }
}

static MemoryEffects getMemoryEffects(Op Opcode) {
  if (Opcode == Op::Barrier || Opcode == Op::ResourceBarrier ||
      Opcode == Op::Atomic || Opcode == Op::SpirvInstruction)
    return MemoryEffects::unknown();
  switch (getEffect(Opcode)) {
  case Effect::Pure:
  case Effect::Convergent:
    return MemoryEffects::none();
  case Effect::Reads:
    return MemoryEffects::inaccessibleMemOnly(ModRefInfo::Ref);
  case Effect::Writes:
  case Effect::Synchronizes:
    return MemoryEffects::inaccessibleMemOnly();
  }
  llvm_unreachable("unknown effect");
}

static AttributeList getAttributes(LLVMContext &Ctx, Op Opcode) {
  AttrBuilder Attrs(Ctx);
  Attrs.addAttribute(Attribute::NoUnwind).addAttribute(Attribute::WillReturn);
  Attrs.addMemoryAttr(getMemoryEffects(Opcode));
  if (isConvergent(Opcode))
    Attrs.addAttribute(Attribute::Convergent).addAttribute(Attribute::NoMerge);
  return AttributeList::get(Ctx, AttributeList::FunctionIndex, Attrs);
}

static Function *declareOp(Module &M, Op Opcode, FunctionType *Ty) {
  SmallString<64> Name({Prefix, getName(Opcode), "."});
  raw_svector_ostream OS(Name);
  mangle(Ty->getReturnType(), OS);
  if (!all_equal(Ty->subtypes())) {
    for (Type *Param : Ty->params())
      mangle(Param, OS << '_');
  }
  // A hand-written module may have used the name for another type.
  for (; Function *F = M.getFunction(Name); OS << '_')
    if (F->getFunctionType() == Ty)
      return F;
  Function *F = Function::Create(Ty, Function::ExternalLinkage, Name, M);
  F->setAttributes(getAttributes(M.getContext(), Opcode));
  return F;
}

CallInst *shader::createOp(IRBuilderBase &B, Op Opcode, Type *Result,
                           ArrayRef<Value *> Args) {
  SmallVector<Value *, SampleOperand::Count> Operands;
  SmallVector<Type *, SampleOperand::Count> Params;
  for (Value *Arg : Args) {
    Operands.push_back(Arg ? Arg : PoisonValue::get(B.getInt32Ty()));
    Params.push_back(Operands.back()->getType());
  }
  auto *Ty = FunctionType::get(Result, Params, /*isVarArg=*/false);
  return B.CreateCall(declareOp(*B.GetInsertBlock()->getModule(), Opcode, Ty),
                      Operands);
}

Value *shader::createAtomic(IRBuilderBase &B, AtomicOp Kind, Value *Address,
                            Value *V, Value *Compare) {
  constexpr AtomicOrdering Order = AtomicOrdering::SequentiallyConsistent;
  // In the order of AtomicOp.
  static constexpr AtomicRMWInst::BinOp Operations[] = {
      AtomicRMWInst::Add,  AtomicRMWInst::And,  AtomicRMWInst::Or,
      AtomicRMWInst::Xor,  AtomicRMWInst::Min,  AtomicRMWInst::Max,
      AtomicRMWInst::UMin, AtomicRMWInst::UMax, AtomicRMWInst::Xchg};
  Type *Ty = V->getType();
  Type *Bits = B.getIntNTy(Ty->getScalarSizeInBits());
  V = B.CreateBitCast(V, Bits);
  Value *Old =
      Kind == AtomicOp::CompareExchange
          ? B.CreateExtractValue(
                B.CreateAtomicCmpXchg(Address, B.CreateBitCast(Compare, Bits),
                                      V, MaybeAlign(), Order, Order),
                0)
          : B.CreateAtomicRMW(Operations[static_cast<unsigned>(Kind)], Address,
                              V, MaybeAlign(), Order);
  return B.CreateBitCast(Old, Ty);
}

Value *shader::getOptionalArg(const CallInst &Call, unsigned Index) {
  if (Index >= Call.arg_size() || isa<PoisonValue>(Call.getArgOperand(Index)))
    return nullptr;
  return Call.getArgOperand(Index);
}

unsigned shader::getConstantArg(const CallInst &Call, unsigned Index) {
  assert(Index < Call.arg_size() &&
         isa<ConstantInt>(Call.getArgOperand(Index)) &&
         "no pass may make this operand a variable");
  return cast<ConstantInt>(Call.getArgOperand(Index))->getZExtValue();
}

static constexpr StringLiteral TextsName = "shader.texts";

Value *shader::createTextArg(IRBuilderBase &B, StringRef Text) {
  Module &M = *B.GetInsertBlock()->getModule();
  NamedMDNode *Texts = M.getOrInsertNamedMetadata(TextsName);
  Texts->addOperand(
      MDNode::get(M.getContext(), MDString::get(M.getContext(), Text)));
  return B.getInt32(Texts->getNumOperands() - 1);
}

StringRef shader::getTextArg(const CallInst &Call, unsigned Index) {
  const NamedMDNode *Texts = Call.getModule()->getNamedMetadata(TextsName);
  const MDNode *Text = Texts->getOperand(getConstantArg(Call, Index));
  return cast<MDString>(Text->getOperand(0))->getString();
}
