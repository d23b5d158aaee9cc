//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Reads and checks the qualifiers that say which stages read and write each
/// field of a payload.
///
//===----------------------------------------------------------------------===//

#include "BufferLayout.h"
#include "RayTracing.h"
#include "clang/AST/DynamicRecursiveASTVisitor.h"
#include "clang/Basic/HLSLDiagnostics/RayTracing.h"
#include "clang/Sema/HLSLAttributes.h"
#include "clang/Sema/HLSLRayTracing.h"

using namespace clang;
using namespace clang::hlsl;
using llvm::shader::BufferType;

namespace {
/// In the order of PayloadStages.
enum Accessor : uint8_t { Caller, ClosestHit, Miss, AnyHit };

/// The stages that read a field and that write it, a bit for each.
struct Access {
  explicit Access(const FieldDecl *Field)
      : Readers(findAttr(Field, AttrId::Read).getInt().value_or(0)),
        Writers(findAttr(Field, AttrId::Write).getInt().value_or(0)) {}

  unsigned Readers;
  unsigned Writers;
};
} // namespace

static bool areQualifiersEnabled(const ModuleEmitter &M) {
  const llvm::shader::TargetFlags &Flags = M.Interface.Flags;
  return Flags.ShaderModelMinor >= 6 &&
         Flags.PayloadQualifiers.value_or(Flags.ShaderModelMinor >= 7);
}

static bool isQualified(const FieldDecl *Field) {
  return findAttr(Field, AttrId::Read) || findAttr(Field, AttrId::Write);
}

static bool isMarked(QualType T) {
  return bool(findAttr(T->getAsRecordDecl(), AttrId::RayPayload));
}

/// A ray goes from the caller through any-hit shaders to a closest-hit or a
/// miss shader, and back to the caller.
static bool comesBefore(unsigned Writer, unsigned Reader) {
  return Reader == Caller || Writer == Caller || Writer == AnyHit;
}

static void checkFlow(DiagnosticsEngine &Diags, const FieldDecl *Field) {
  for (AttrId Id : {AttrId::Read, AttrId::Write})
    if (auto All = findAllAttrs(Field, Id); All.size() > 1)
      report(Diags, All.back().getLocation(), err_payload_access_repeated)
          << Field << getAttrInfo(Id).Spelling;

  Access Given(Field);
  Access Matched = Given;
  Matched.Readers = Matched.Writers = 0;
  auto Stages = llvm::seq<unsigned>(std::size(PayloadStages));
  for (unsigned Writer : Stages) {
    for (unsigned Reader : Stages) {
      if (Given.Writers >> Writer & Given.Readers >> Reader & 1 &&
          comesBefore(Writer, Reader)) {
        Matched.Writers |= 1 << Writer;
        Matched.Readers |= 1 << Reader;
      }
    }
  }
  for (bool Writes : {false, true})
    if (unsigned Left = Writes ? Given.Writers & ~Matched.Writers
                               : Given.Readers & ~Matched.Readers)
      report(
          Diags,
          findAttr(Field, Writes ? AttrId::Write : AttrId::Read).getLocation(),
          err_payload_access_unmatched)
          << Field << Writes << PayloadStages[llvm::countr_zero(Left)];
}

static unsigned encode(const FieldDecl *Field) {
  Access Given(Field);
  unsigned Bits = 0;
  for (unsigned Stage : llvm::seq(std::size(PayloadStages)))
    Bits |= ((Given.Readers >> Stage & 1) | (Given.Writers >> Stage & 1) << 1)
            << 4 * Stage;
  return Bits;
}

/// \p T is a payload, or a base or a field of one that has no qualifiers.
static void addAccess(ModuleEmitter &M, QualType T, BufferType &Layout) {
  DiagnosticsEngine &Diags = M.AST.getDiagnostics();
  const RecordDecl *Record = T->getAsRecordDecl();
  const LoweredRecord &Lowered = M.Types.lowerRecord(Record);
  for (auto [Member, Part] : llvm::zip_equal(Lowered.Members, Layout.Members)) {
    Part.PayloadAccess = 0;
    if (Member.Field ? isMarked(Member.Type) : Member.Type->isRecordType())
      addAccess(M, Member.Type, Part);
  }
  for (const FieldDecl *Field : Record->fields()) {
    if (Field->isUnnamedBitField())
      continue;
    if (isMarked(Field->getType()) == isQualified(Field))
      report(Diags, Field->getLocation(),
             isQualified(Field) ? err_payload_access_nested
                                : err_payload_access_missing)
          << Field;
    checkFlow(Diags, Field);
    // Bit-fields, and the members of a union, share their storage.
    std::optional<unsigned> &Bits =
        Layout.Members[Lowered.Fields.lookup(Field).Member].PayloadAccess;
    Bits = Bits.value_or(0) | encode(Field);
  }
}

void hlsl::addPayloadAccess(ModuleEmitter &M, QualType T, SourceLocation Loc,
                            BufferType &Layout) {
  DiagnosticsEngine &Diags = M.AST.getDiagnostics();
  auto Fields = T->getAsRecordDecl()->fields();
  auto Qualified = llvm::find_if(Fields, isQualified);
  if (!areQualifiersEnabled(M)) {
    if (Qualified != Fields.end())
      report(Diags, Qualified->getLocation(), warn_payload_access_ignored) << T;
  } else if (isMarked(T)) {
    addAccess(M, T, Layout);
  } else if (Qualified != Fields.end()) {
    report(Diags, Qualified->getLocation(), err_payload_access_outside)
        << *Qualified;
  } else if (!isVulkan(M)) {
    report(Diags, Loc, warn_payload_not_marked) << T;
  }
}

namespace {
/// Finds the fields of a payload that an entry point's own code names.
struct UseFinder : ConstDynamicRecursiveASTVisitor {
  explicit UseFinder(const ParmVarDecl *Payload) : Payload(Payload) {}

  bool VisitMemberExpr(const MemberExpr *E) override {
    if (findUse(E) == E)
      Uses.push_back(E);
    return true;
  }
  bool VisitBinaryOperator(const BinaryOperator *E) override {
    if (E->isAssignmentOp())
      Written.insert(findUse(E->getLHS()));
    return true;
  }
  bool VisitUnaryOperator(const UnaryOperator *E) override {
    if (E->isIncrementDecrementOp())
      Written.insert(findUse(E->getSubExpr()));
    return true;
  }

  /// The access to a qualified field that \p E is, or is a part of.
  const MemberExpr *findUse(const Expr *E) const;

  const ParmVarDecl *Payload;
  SmallVector<const MemberExpr *> Uses;
  llvm::SmallPtrSet<const MemberExpr *, 8> Written;
};
} // namespace

const MemberExpr *UseFinder::findUse(const Expr *E) const {
  const MemberExpr *Found = nullptr;
  while (true) {
    E = E->IgnoreParenImpCasts();
    if (const auto *Member = dyn_cast<MemberExpr>(E)) {
      const auto *Field = dyn_cast<FieldDecl>(Member->getMemberDecl());
      if (Field && isQualified(Field))
        Found = Member;
      E = Member->getBase();
    } else if (const auto *Subscript = dyn_cast<ArraySubscriptExpr>(E)) {
      E = Subscript->getBase();
    } else if (const auto *Swizzle = dyn_cast<ExtVectorElementExpr>(E)) {
      E = Swizzle->getBase();
    } else {
      const auto *Name = dyn_cast<DeclRefExpr>(E);
      return Name && Name->getDecl() == Payload ? Found : nullptr;
    }
  }
}

void hlsl::checkPayloadUses(ModuleEmitter &M, const FunctionDecl *FD,
                            llvm::Triple::EnvironmentType Stage) {
  const auto *Name =
      llvm::find(PayloadStages, llvm::Triple::getEnvironmentTypeName(Stage));
  if (Name == std::end(PayloadStages) || !areQualifiersEnabled(M))
    return;
  unsigned Bit = 1 << (Name - PayloadStages);
  UseFinder Finder(FD->getParamDecl(0));
  Finder.TraverseStmt(FD->getBody());

  llvm::SmallPtrSet<const Decl *, 8> Settled;
  for (const MemberExpr *Use : Finder.Uses) {
    const auto *Field = cast<FieldDecl>(Use->getMemberDecl());
    Access Given(Field);
    bool Writes = Finder.Written.contains(Use);
    // A stage may read back what it has written, and may use any field as a
    // variable of its own.
    bool IsDenied =
        !(Given.Writers & Bit) && (Writes || !(Given.Readers & Bit));
    if (IsDenied && Settled.insert(Field).second)
      report(M.AST.getDiagnostics(), Use->getExprLoc(),
             warn_payload_access_denied)
          << Field << Writes << *Name << Use->getSourceRange();
  }
}
