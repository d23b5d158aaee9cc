//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Gives types, values and metadata the numbers by which bitcode refers to
/// them, and pointers the pointee types that LLVM 3.7 had.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_LIB_TARGET_DIRECTX_BITCODE_NUMBERING_H
#define LLVM_LIB_TARGET_DIRECTX_BITCODE_NUMBERING_H

#include "Bitcode/BitcodeWriter.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/IR/Module.h"
#include <vector>

namespace llvm::directx {

/// One record of a metadata block.
struct MetadataRecord {
  struct Field {
    Field(uint64_t Number) : Number(Number) {}
    Field(const Metadata *Node) : Node(Node) {}

    const Metadata *Node = nullptr;
    uint64_t Number = 0;
  };

  unsigned Code;
  SmallVector<Field, 8> Fields;
};

class Numbering {
public:
  Numbering(const Module &M, ModuleView View);

  /// In the order of their numbers. Values are the module's: globals,
  /// functions and then all constants.
  std::vector<Type *> Types;
  std::vector<const Value *> Values;
  std::vector<const Metadata *> Nodes;
  SetVector<AttributeSet> Attributes;
  SetVector<unsigned> MetadataKinds;
  SmallVector<const NamedMDNode *> NamedNodes;

  unsigned getTypeID(Type *Ty) const { return TypeIDs.at(Ty); }
  unsigned getTypeID(const Value *V) const { return getTypeID(getType(V)); }
  unsigned getValueID(const Value *V) const { return ValueIDs.at(V); }
  /// One more than the node's number, or 0 for null.
  unsigned getNodeRef(const Metadata *Node) const {
    return NodeRefs.lookup(Node);
  }

  /// Numbers the arguments, blocks and instructions of \p F.
  void enterFunction(const Function &F);
  bool hasBody(const Function &F) const;
  bool hasLines() const { return View == ModuleView::Debug; }

  MetadataRecord describe(const MDNode &Node) const;

  /// The type of \p V, with typed pointers.
  static Type *getType(const Value *V);
  static FunctionType *getFunctionType(const Function &F);
  /// Whether \p V is a fixed place in a global, which is written as a constant.
  static bool isConstantAddress(const Value *V);

private:
  void addType(Type *Ty);
  void addValue(const Value *V);
  void addConstant(const Value *V);
  void addNode(const Metadata *Node);
  void addInstruction(const Instruction &I);
  void findSubprograms(const Module &M);

  ModuleView View;
  SmallPtrSet<const MDNode *, 16> Nameless;
  DenseMap<Type *, unsigned> TypeIDs;
  DenseMap<const Value *, unsigned> ValueIDs;
  DenseMap<const Metadata *, unsigned> NodeRefs;
  /// In LLVM 3.7 a unit lists its subprograms, and each names its function.
  const Metadata *Subprograms = nullptr;
  DenseMap<const Metadata *, const Metadata *> DescribedFunctions;
};

} // namespace llvm::directx

#endif // LLVM_LIB_TARGET_DIRECTX_BITCODE_NUMBERING_H
