//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Writes one entry point. Its methods are spread over the Write*.cpp files, by
/// subject.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_LIB_TARGET_VULKAN_WRITER_ENTRYWRITER_H
#define LLVM_LIB_TARGET_VULKAN_WRITER_ENTRYWRITER_H

#include "../VulkanOps.h"
#include "ResourceVariables.h"
#include "Signedness.h"

namespace llvm::vulkan {

struct RayOpInfo;

/// What the entry points of a module share.
struct ModuleState {
  ModuleState(Module &M, const shader::Interface &I);

  const shader::Interface &Interface;
  ModuleBuilder Out;
  ResourceVariables Resources;
  const Signedness Signs;
  DenseMap<const Value *, Id> Variables;
  DenseSet<Id> VolatileVariables;
  /// By their index in Interface::Records.
  DenseMap<unsigned, Id> Records;
  /// By specialization ID and default value, with whether the constant is
  /// signed.
  DenseMap<std::pair<unsigned, Constant *>, std::pair<Id, bool>> SpecConstants;
};

class EntryWriter {
public:
  EntryWriter(ModuleState &State, Function &F, const shader::EntryPoint &Entry)
      : State(State), Out(State.Out), F(F), Entry(Entry) {}

  void write();

private:
  // WriteInstructions.cpp
  bool isSigned(const Value *V) const { return State.Signs.isSigned(V); }
  /// The ID that an instruction or a block has or will have.
  Id getId(const Value *V);
  Id get(Value *V);
  Id get(Value *V, bool IsSigned);
  Id emit(spv::Op Opcode, Id Type, ArrayRef<Word> Words, Id Result = 0);
  Id convertSign(Id V, Type *Ty, bool ToSigned, Id Result = 0);
  /// Defines \p I by an instruction whose integers are \p IsSigned.
  void define(Instruction &I, spv::Op Opcode, ArrayRef<Word> Words,
              bool IsSigned);
  void define(Instruction &I, spv::Op Opcode, ArrayRef<Word> Words) {
    define(I, Opcode, Words, isSigned(&I));
  }
  void defineAs(Instruction &I, Id V, bool IsSigned);
  void writeBinary(BinaryOperator &I);
  void writeCast(CastInst &I);
  void writeElementAccess(Instruction &I);
  void writePhi(PHINode &Phi);
  void writeTerminator(Instruction &I);
  void writeCall(CallInst &Call, spv::Op Opcode);
  void writeLine(const Instruction &I);
  void writeInstruction(Instruction &I);
  void writeBody();

  // WriteMemory.cpp
  spv::StorageClass getStorageClass(const Value *Pointer) const;
  void requireBuiltIn(spv::BuiltIn Kind);
  void decorateStageVariable(GlobalVariable &Global, Id Variable);
  Id getGlobal(GlobalVariable &Global);
  void writeAlloca(AllocaInst &Alloca);
  void writeLocals();
  Id getIndex(Value *Index);
  Id getPointer(Value *Pointer, Type *Pointee);
  void writeMemoryAccess(Instruction &I);
  Id emitAtomic(shader::AtomicOp Operation, Id Pointer, spv::Scope Scope,
                Value *V, Value *Compare, bool IsSigned);
  void writeAtomic(CallInst &Call, Id Pointer, bool IsSigned,
                   spv::Scope Scope = spv::Scope::Device);
  void writeSharedAtomic(Instruction &I);

  Id getStructsType(Type *Ty, ArrayRef<shader::SignatureElement> Members,
                    unsigned Depth);
  Id getVariableType(GlobalVariable &Global);

  // WriteMemoryModel.cpp
  Id getScope(spv::Scope Scope);
  /// The operands that a load or a store needs under Vulkan's memory model.
  Operands getAccessOperands(bool IsStore, std::optional<spv::Scope> Coherence);
  Operands getAccessOperands(bool IsStore, const shader::Resource &R);
  /// The same as a mask and operands of an image instruction.
  std::pair<spv::ImageOperandsMask, Operands>
  getTexelOperands(bool IsStore, const shader::Resource &R);

  // WriteBuffers.cpp
  const shader::Resource &getResource(const Value *Handle) const;
  static bool isNonUniform(const Value *Handle);
  void markIfNonUniform(Value *Handle, Id V);
  Id getResourcePointer(Value *Handle, View Kind = View::Main, Id Pointee = 0,
                        ArrayRef<Word> Path = {});
  struct BufferPointer {
    Id Pointer = 0;
    bool IsSigned = false;
    /// Set in device memory.
    MaybeAlign Alignment;
  };
  /// Follows the path of \p Call to a \p Ty, or to any part if that is null.
  BufferPointer getBufferPointer(CallInst &Call, Type *Ty);
  void writeBufferAccess(CallInst &Call, shader::Op Opcode);
  void writeCounterUpdate(CallInst &Call);
  void writeBufferSize(CallInst &Call);

  // WriteImages.cpp
  class ImageOperands;
  const ImageType &getImageType(Value *Handle);
  Id loadDescriptor(Value *Handle);
  Id getImage(Value *Handle);
  Id getSampledImage(Value *Handle, Value *Sampler);
  void addOffset(ImageOperands &Extra, Value *Offset, bool MayVary);
  void defineRead(CallInst &Call, spv::Op Plain, spv::Op Sparse, Operands Words,
                  const ImageOperands &Extra);
  void writeImageLoad(CallInst &Call);
  void writeImageStore(CallInst &Call);
  void writeImageAtomic(CallInst &Call);
  void writeSample(CallInst &Call, bool IsExplicit);
  void writeGather(CallInst &Call);
  void writeImageQuery(CallInst &Call, shader::Op Opcode);

  // WriteInlineSpirv.cpp
  Id createDeclaredVariable(GlobalVariable &Global,
                            const shader::SpirvVariable &Declared);
  void markIfHoldsPointers(Id Variable, Type *Ty);
  Id getDeclaredPointer(Value *Pointer, GlobalVariable &Global,
                        const shader::SpirvVariable &Declared);
  Id getReference(Value *Pointer);
  Operands getInlineOperand(const shader::SpirvOperand &Operand, Value *V);
  void writeInlineInstruction(CallInst &Call);

  // WriteWaves.cpp
  Id getWaveScope(spv::Capability Needed);
  void writeWaveCount(CallInst &Call, spv::GroupOperation Kind);
  void writeWaveArithmetic(CallInst &Call, spv::GroupOperation Kind);
  void writeWaveOp(CallInst &Call, shader::Op Opcode);

  // WriteRays.cpp
  void writeQueryVariables();
  Id getQuery(Value *Number);
  Id getRecordType(const shader::BufferType &Layout);
  Id getRecord(unsigned Index);
  bool usesOlderRays() const;
  void writeRecordAccess(CallInst &Call, shader::Op Opcode);
  void writeRayOp(CallInst &Call, shader::Op Opcode, const RayOpInfo &Info);

  // WriteOps.cpp
  void reportUnsupported(shader::Op Opcode);
  void writeProduct(CallInst &Call);
  void writeMath(CallInst &Call, shader::Op Opcode);
  void writeDerivative(CallInst &Call, shader::Op Opcode);
  void writeBarrier(unsigned Flags);
  void writeStreamOp(CallInst &Call, bool Emits);
  void writeMeshOp(CallInst &Call, shader::Op Opcode);
  void writeSpecConstant(CallInst &Call);
  void writePrintf(CallInst &Call);
  void writeOp(CallInst &Call, shader::Op Opcode);

  // WriteEntryPoint.cpp
  void addMode(spv::ExecutionMode Mode, ArrayRef<Word> Words = {},
               spv::Op Opcode = spv::Op::OpExecutionMode);
  bool hasSystemValue(shader::SystemValue Value) const;
  void addGroupModes();
  void addMeshModes();
  void addInterlockMode();
  void addNamedModes();
  void addPixelModes();
  void addGeometryModes();
  void addTessellationModes();
  void addFlagModes();
  void addUnusedResources();
  spv::ExecutionModel addStageModes();

  ModuleState &State;
  ModuleBuilder &Out;
  Function &F;
  const shader::EntryPoint &Entry;
  Id FunctionId = 0;
  DenseMap<const Value *, Id> Ids;
  /// The global variables that OpEntryPoint lists.
  SetVector<Id> Interface;
  /// The descriptors that this block has loaded, by variable and index.
  DenseMap<std::pair<const void *, const Value *>, Id> Descriptors;
  /// A variable for each ray query, or one array of them.
  SmallVector<Id, 2> Queries;
  std::pair<Id, unsigned> CurrentLine;
  /// The execution modes so far, with the operand that tells one from another.
  DenseSet<std::pair<unsigned, unsigned>> Modes;
  Id HitAttributes = 0;
  bool UsesDerivatives = false;
  bool UsesQuads = false;
  bool UsesInterlock = false;
};

} // namespace llvm::vulkan

#endif // LLVM_LIB_TARGET_VULKAN_WRITER_ENTRYWRITER_H
