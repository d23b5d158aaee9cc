//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The state shared by the functions that turn an AST into shader IR, and
/// those functions, by the file that holds them.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_LIB_CODEGEN_EMITTER_H
#define LLVM_CLANG_LIB_CODEGEN_EMITTER_H

#include "TypeLowering.h"
#include "clang/AST/ExprCXX.h"
#include "clang/Basic/HLSLCompilation.h"
#include "clang/CodeGen/HLSLEmitOptions.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/IR/IRBuilder.h"
#include "llvm/Transforms/Shader/Interface.h"
#include "llvm/Transforms/Shader/ShaderOps.h"

namespace clang::hlsl {

class DebugLines;

/// A branch out of a loop by `break` or `return`.
struct LoopExit {
  llvm::BranchInst *Branch;
  llvm::BasicBlock *Latch;
};

struct CallEdge {
  llvm::Function *Callee;
  const FunctionDecl *Declaration;
  SourceLocation Loc;
};

struct ModuleEmitter {
  ModuleEmitter(ASTContext &AST, llvm::Module &Module)
      : AST(AST), Module(Module), Types(AST, Module.getContext()) {}

  ASTContext &AST;
  const Options &Language = getOptions(AST);
  const EmitOptions &Opts = getCompilation(AST).get<EmitOptions>();
  llvm::Module &Module;
  TypeLowering Types;
  llvm::shader::Interface Interface;
  /// The addresses of variables with static storage, by canonical declaration.
  llvm::DenseMap<const VarDecl *, llvm::Constant *> Globals;
  llvm::DenseMap<const FunctionDecl *, llvm::Function *> Functions;
  /// Functions that are called but have no body yet.
  SmallVector<const FunctionDecl *> Pending;
  /// Static variables that are initialized when the shader starts.
  SmallVector<const VarDecl *> DynamicGlobals;
  /// Runs their initializers.
  llvm::Function *Initializer = nullptr;
  /// For what is initialized on first use: the global that says it has been.
  llvm::DenseMap<llvm::Value *, llvm::Value *> DoneFlags;
  /// Static variables that are destroyed when the shader ends.
  SmallVector<const VarDecl *> DestroyedGlobals;
  /// Runs their destructors.
  llvm::Function *Finalizer = nullptr;
  llvm::MapVector<llvm::Function *, SmallVector<CallEdge, 2>> Calls;
  SmallVector<LoopExit> LoopExits;
  /// Private to Interface/.
  std::shared_ptr<struct InterfaceState> Boundary;
  /// Private to Vulkan/; null until it is needed.
  std::shared_ptr<struct VulkanState> Vulkan;
  /// Null unless instructions get source locations.
  DebugLines *Lines = nullptr;
  bool NamesBlocks = true;
};

struct JumpTargets {
  llvm::BasicBlock *Break;
  /// Null in a switch.
  llvm::BasicBlock *Continue;
  /// How many cleanups outlive each of the two jumps.
  size_t BreakDepth;
  size_t ContinueDepth = 0;
};

/// An object whose destructor is yet to run.
struct Cleanup {
  llvm::Value *Address;
  QualType Type;
  /// If only some paths construct it: the bool that says whether one did.
  llvm::Value *IsAlive;
  /// A temporary ends with its full-expression, anything else with its block.
  bool IsTemporary;
};

/// A place that can be read and written.
struct LValue {
  llvm::Value *Address = nullptr;
  /// The type of the object at Address.
  QualType Type;
  /// For a swizzle: the scalars of that object, counted row by row.
  SmallVector<uint8_t, 4> Components = {};
  const FieldDecl *BitField = nullptr;
  bool Precise = false;
  /// The variable or field that it is, or is an element of, if that is known.
  const ValueDecl *Owner = nullptr;

  /// The type of what is loaded from it, swizzles aside.
  QualType getValueType() const {
    return BitField ? BitField->getType() : Type;
  }
};

/// What an OpaqueValueExpr stands for: a leaf if it has one, else a place.
struct OpaqueValue {
  llvm::Value *Leaf = nullptr;
  LValue Place = {};
};

struct FunctionEmitter {
  /// Starts the body of \p Function, whose source is \p Source.
  FunctionEmitter(ModuleEmitter &M, llvm::Function &Function,
                  const FunctionDecl *Source);

  llvm::Type *lower(QualType T) { return M.Types.lower(T); }

  /// Calls a shader operation; a null argument is absent.
  llvm::CallInst *op(llvm::shader::Op Opcode, llvm::Type *Result,
                     ArrayRef<llvm::Value *> Args) {
    return llvm::shader::createOp(B, Opcode, Result, Args);
  }

  /// A block to be placed by startBlock.
  llvm::BasicBlock *createBlock(const Twine &Name) {
    return llvm::BasicBlock::Create(B.getContext(), M.NamesBlocks ? Name : "");
  }
  void startBlock(llvm::BasicBlock *Block) {
    Block->insertInto(&Function);
    B.SetInsertPoint(Block);
  }

  ModuleEmitter &M;
  llvm::Function &Function;
  const FunctionDecl *Source;
  llvm::IRBuilder<> B;
  llvm::Value *This = nullptr;
  /// Where an aggregate result goes.
  llvm::Value *ResultAddress = nullptr;
  llvm::DenseMap<const ValueDecl *, llvm::Value *> Locals;
  llvm::DenseMap<const OpaqueValueExpr *, OpaqueValue> OpaqueValues;
  /// The opaque values that live until the outermost initializer list ends.
  SmallVector<const OpaqueValueExpr *> ListArguments;
  unsigned InitListDepth = 0;
  llvm::DenseMap<const SwitchCase *, llvm::BasicBlock *> Cases;
  SmallVector<JumpTargets> Jumps;
  SmallVector<Cleanup, 0> Cleanups;
  /// Whether the code at hand is a part of an expression that may be skipped.
  bool IsConditional = false;
  /// The index of the element that an ArrayInitLoopExpr is at.
  llvm::Value *ArrayIndex = nullptr;
  /// The handle in each global resource, and the contents of each such handle.
  /// They are made once, on entry, since the passes pay for every instruction.
  llvm::DenseMap<llvm::Value *, llvm::Instruction *> Hoisted;
  llvm::Instruction *LastHoisted = nullptr;
};

/// The pointer to the inside of the buffer \p Handle.
llvm::Value *emitContents(FunctionEmitter &F, llvm::Value *Handle);

/// Gives the instructions emitted during its life a source location.
class LocationScope {
public:
  LocationScope(FunctionEmitter &F, const Stmt *S) : F(F) {
    if (F.M.Lines)
      enter(isa<Expr>(S) ? cast<Expr>(S)->getExprLoc() : S->getBeginLoc());
  }
  LocationScope(FunctionEmitter &F, SourceLocation Loc) : F(F) {
    if (F.M.Lines)
      enter(Loc);
  }
  ~LocationScope() {
    if (F.M.Lines)
      F.B.SetCurrentDebugLocation(Outer);
  }

private:
  void enter(SourceLocation Loc);

  FunctionEmitter &F;
  llvm::DebugLoc Outer;
};

/// If \p T is a min16 type that takes 32 bits, marks the arithmetic emitted
/// during its life as relaxed.
class PrecisionScope {
public:
  PrecisionScope(FunctionEmitter &F, QualType T);
  ~PrecisionScope();

private:
  /// Null if there is nothing to mark.
  llvm::BasicBlock *Block = nullptr;
  llvm::Instruction *Before = nullptr;
  QualType Scalar;
};

// EmitCleanups.cpp

/// At its end, destroys the objects that were made during its life. That of a
/// full-expression destroys only temporaries.
class CleanupScope {
public:
  enum Kind : uint8_t { Block, FullExpression };

  CleanupScope(FunctionEmitter &F, Kind Ends)
      : F(F), Depth(F.Cleanups.size()), Ends(Ends) {}
  ~CleanupScope() {
    if (F.Cleanups.size() != Depth)
      leave();
  }

private:
  void leave();

  FunctionEmitter &F;
  size_t Depth;
  Kind Ends;
};

void emitDestruction(FunctionEmitter &F, llvm::Value *Address, QualType T);
/// Has the object that was just constructed at \p Address destroyed in time.
void destroyLater(FunctionEmitter &F, llvm::Value *Address, QualType T,
                  bool IsTemporary);
/// Has the bases and fields of the \p Class at \p Address destroyed.
void destroyMembersLater(FunctionEmitter &F, llvm::Value *Address,
                         const CXXRecordDecl &Class);
/// Before a jump: destroys all but the first \p Depth objects and \p Spared.
void emitCleanupsDownTo(FunctionEmitter &F, size_t Depth,
                        const llvm::Value *Spared = nullptr);

// EmitLambda.cpp

void emitClosure(FunctionEmitter &F, const LambdaExpr *E, llvm::Value *To);
/// In the body of a lambda, makes each captured name stand for its capture.
void bindCaptures(FunctionEmitter &F, const CXXRecordDecl &Closure);

// EmitEvaluated.cpp

/// The value that Sema has computed for a `constexpr` variable, or null.
llvm::Constant *tryEmitEvaluated(ModuleEmitter &M, const VarDecl *VD);

// Unsupported.cpp

/// Says what \p S is and what to write in its place.
void reportUnsupported(FunctionEmitter &F, const Stmt *S);

// EmitFunction.cpp

/// The IR function for \p FD, whose body is emitted later. Its parameters are
/// the address for an aggregate result, `this`, then those of \p FD: leaves by
/// value; aggregates, references, `out` and `inout` by address.
llvm::Function *getFunction(ModuleEmitter &M, const FunctionDecl *FD);
void emitFunctionBody(ModuleEmitter &M, const FunctionDecl *FD);
/// An internal `void ()` function.
llvm::Function *createProcedure(ModuleEmitter &M, const Twine &Name);

/// Reports an error at \p Loc, and returns poison of type \p T (null for void).
llvm::Value *emitError(FunctionEmitter &F, SourceLocation Loc,
                       const Twine &Message, QualType T = QualType());

// ExportName.cpp

/// The name under which DXC's linker knows \p FD.
std::string getExportName(const FunctionDecl *FD);

// EmitVariable.cpp

llvm::Constant *getGlobalAddress(ModuleEmitter &M, const VarDecl *VD);
llvm::Constant *createConstantGlobal(ModuleEmitter &M, const Twine &Name,
                                     llvm::Constant *Value);
void emitLocalVariable(FunctionEmitter &F, const VarDecl *VD);
/// Runs the initializers of static variables; an entry point starts with it.
void emitCallToInitializers(FunctionEmitter &F);
/// Runs their destructors; an entry point ends with it.
void emitCallToDestructors(FunctionEmitter &F);
/// Emits the pending functions and initializers, and all that they need.
void emitPending(ModuleEmitter &M);

// EmitMemory.cpp

llvm::Value *createTemporary(FunctionEmitter &F, QualType T,
                             const Twine &Name = "");
/// The address of a field, array element, matrix row or vector component.
llvm::Value *emitElementAddress(FunctionEmitter &F, llvm::Value *Address,
                                llvm::Value *Index);
llvm::Value *emitElementAddress(FunctionEmitter &F, llvm::Value *Address,
                                unsigned Index);
LValue getFieldLValue(FunctionEmitter &F, llvm::Value *Record,
                      const FieldDecl *Field);
/// Reports an error at \p Loc unless an object of type \p T is small enough.
bool checkObjectSize(ModuleEmitter &M, QualType T, SourceLocation Loc);
llvm::Value *emitLoad(FunctionEmitter &F, const LValue &From);
void emitStore(FunctionEmitter &F, llvm::Value *Value, const LValue &To);
void emitCopy(FunctionEmitter &F, llvm::Value *To, llvm::Value *From,
              QualType T);
void emitZeroFill(FunctionEmitter &F, llvm::Value *To, QualType T);
/// Visits the elements of a large array in a loop, the others one by one.
void forEachElement(FunctionEmitter &F, const ConstantArrayType &Array,
                    uint64_t First,
                    llvm::function_ref<void(llvm::Value *Index)> Visit);
/// The address of one scalar of a vector or a matrix, counted row by row.
llvm::Value *emitScalarAddress(FunctionEmitter &F, const LValue &Object,
                               unsigned Scalar);
llvm::Value *emitPrecise(FunctionEmitter &F, llvm::Value *V);
/// Marks all that an object holds as precise.
void markPrecise(FunctionEmitter &F, const LValue &Object);
/// Visits the leaves of an object in flattening order.
void forEachLeaf(FunctionEmitter &F, const LValue &Object,
                 llvm::function_ref<void(const LValue &)> Visit);

// EmitConversion.cpp

/// The scalars of a scalar, vector or matrix, row by row.
SmallVector<llvm::Value *, 16> getScalars(FunctionEmitter &F, llvm::Value *V);
/// The reverse of getScalars.
llvm::Value *fromScalars(FunctionEmitter &F, ArrayRef<llvm::Value *> Scalars,
                         llvm::Type *T);
/// Picks scalars of \p V, counted row by row.
llvm::Value *emitSwizzle(FunctionEmitter &F, llvm::Value *V,
                         ArrayRef<uint8_t> Components);
/// Calls \p Emit on each row of matrix operands, or once on other operands.
llvm::Value *
mapRows(FunctionEmitter &F, ArrayRef<llvm::Value *> Operands,
        llvm::function_ref<llvm::Value *(ArrayRef<llvm::Value *>)> Emit);
/// Converts between any scalar, vector and matrix types.
llvm::Value *emitConversion(FunctionEmitter &F, llvm::Value *V, QualType From,
                            QualType To);

// EmitOperator.cpp

llvm::Value *emitUnaryOperator(FunctionEmitter &F, const UnaryOperator *E);
llvm::Value *emitBinaryOperator(FunctionEmitter &F, const BinaryOperator *E);

/// What an assignment, increment or decrement did.
struct Update {
  LValue Place;
  /// The value of the expression, if it is a leaf.
  llvm::Value *Result;
};
Update emitAssignment(FunctionEmitter &F, const BinaryOperator *E);
Update emitAssignment(FunctionEmitter &F, const Expr *To, const Expr *From);
Update emitIncrement(FunctionEmitter &F, const UnaryOperator *E);

// EmitCast.cpp

llvm::Value *emitCast(FunctionEmitter &F, const CastExpr *E);
LValue emitCastLValue(FunctionEmitter &F, const CastExpr *E);
void emitCastInto(FunctionEmitter &F, const CastExpr *E, llvm::Value *To);

// EmitExpr.cpp, EmitLValue.cpp, EmitInit.cpp

/// Looks through the nodes that compute nothing.
const Expr *skipWrappers(const Expr *E);
llvm::Value *emitUnsupported(FunctionEmitter &F, const Expr *E);
llvm::Value *emitUnsupportedAddress(FunctionEmitter &F, const Expr *E);
/// Branches on the condition and calls \p EmitArm on each side. Returns the phi
/// of what that returns, if anything.
llvm::Value *
emitChoice(FunctionEmitter &F, const ConditionalOperator *E,
           llvm::function_ref<llvm::Value *(const Expr *)> EmitArm);
OpaqueValue getOpaqueValue(FunctionEmitter &F, const OpaqueValueExpr *E);
/// An integer of any type, as an i32.
llvm::Value *emitIndex(FunctionEmitter &F, const Expr *E);
/// The address of \p E, for a reference or a pointer.
llvm::Value *emitAddress(FunctionEmitter &F, const Expr *E);
/// The object that a member access or a method call applies to.
LValue emitObject(FunctionEmitter &F, const Expr *Base);
llvm::Value *emitLeafInitList(FunctionEmitter &F, const InitListExpr *E);
/// Initializes a variable or a field.
void emitInitialization(FunctionEmitter &F, const Expr *Init, const LValue &To);
/// Constructs the array at \p To from \p From, or assigns to it, by calling the
/// special members of its elements. False if they have none.
bool emitElementwiseCopy(FunctionEmitter &F, llvm::Value *To, llvm::Value *From,
                         const Expr *Source, bool IsAssignment);
/// The value of \p E if it needs no instruction, else null.
llvm::Constant *tryEmitConstant(ModuleEmitter &M, const Expr *E);

/// The value of a leaf (a glvalue is loaded); null for void.
llvm::Value *emitValue(FunctionEmitter &F, const Expr *E);
/// The place that \p E names; a prvalue is put in a temporary.
LValue emitLValue(FunctionEmitter &F, const Expr *E);
/// Evaluates \p E, of any type, into fresh memory.
void emitInto(FunctionEmitter &F, const Expr *E, llvm::Value *To);
void emitIgnored(FunctionEmitter &F, const Expr *E);
llvm::Value *emitCondition(FunctionEmitter &F, const Expr *E);

// EmitCall.cpp

/// Returns a leaf, the address for a reference result, or null for void and
/// for an aggregate, which goes to \p Result.
llvm::Value *emitCall(FunctionEmitter &F, const CallExpr *Call,
                      llvm::Value *Result);

void emitConstruction(FunctionEmitter &F, const CXXConstructExpr *E,
                      llvm::Value *To);
/// Calls a constructor or a destructor on \p This with evaluated arguments.
void emitSpecialMemberCall(FunctionEmitter &F, const CXXMethodDecl *Method,
                           llvm::Value *This, ArrayRef<llvm::Value *> Args,
                           SourceLocation Loc);

// EmitStmt.cpp

void emitStmt(FunctionEmitter &F, const Stmt *S);

// Library/

/// A call of an intrinsic or a resource method, with its arguments evaluated
/// as for getFunction. `out` arguments are written back afterwards.
struct LibraryCall {
  const CallExpr *Expr;
  const FunctionDecl *Callee;
  /// The handle that a method is called on.
  llvm::Value *Object;
  /// A string literal comes from createTextArg.
  ArrayRef<llvm::Value *> Args;
  /// Where an aggregate result goes.
  llvm::Value *Result;
};

/// What the default constructor of the built-in object type \p T gives.
llvm::Value *emitDefaultObject(FunctionEmitter &F, QualType T);

/// Returns as emitCall does.
llvm::Value *emitLibraryCall(FunctionEmitter &F, const LibraryCall &Call);

} // namespace clang::hlsl

#endif // LLVM_CLANG_LIB_CODEGEN_EMITTER_H
