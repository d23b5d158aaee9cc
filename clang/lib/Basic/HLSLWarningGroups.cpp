//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// How our warnings relate to DXC's: which names control them, and which ones
/// -WX makes errors.
///
//===----------------------------------------------------------------------===//

#include "clang/Basic/HLSLWarningGroups.h"
#include "clang/Basic/DiagnosticLex.h"
#include "clang/Basic/DiagnosticParse.h"
#include "clang/Basic/DiagnosticSema.h"
#include "clang/Basic/HLSLDiagnostic.h"

using namespace clang;

namespace {
struct GroupRow {
  llvm::StringLiteral Name;
  /// Whether DXC warns of, or refuses, the code that our warnings in this group
  /// are about.
  bool IsSharedWithDXC = false;
  /// Another name that controls the group.
  llvm::StringLiteral Parent = "";
};
} // namespace

static constexpr bool Shared = true;

static constexpr GroupRow Groups[] = {
    {"array-bounds", Shared},
    {"attribute-statement", Shared, "ignored-attributes"},
    {"comma-in-init", Shared},
    {"conversion", Shared},
    {"dx9-deprecation", Shared, "hlsl-semantics"},
    {"effects-syntax", Shared},
    {"for-redefinition", Shared},
    {"hlsl-attachment-index", Shared},
    {"hlsl-dxc-quirk"},
    {"hlsl-extensions", Shared, "hlsl-202x-extensions"},
    {"hlsl-packoffset", Shared},
    {"hlsl-semantic-name", Shared, "semantic-identifier-collision"},
    {"hlsl-semantics", Shared},
    {"hlsl-uniform-initializer", Shared},
    {"hlsl-unset-parameter", !Shared, "parameter-usage"},
    {"hlsl-unset-variable", !Shared, "uninitialized"},
    {"ignored-attributes", Shared},
    {"ignored-pragmas", Shared},
    {"packoffset-override", Shared},
    {"parameter-usage", Shared},
    {"payload-access-qualifier", Shared},
    {"payload-access-shader", Shared},
    {"uninitialized", Shared},
    {"unknown-attributes", Shared},

    // DXC's other names that Clang does not know. Build scripts use them.
    {"address-of-array-temporary"},
    {"ambig-lit-shift"},
    {"attribute-type"},
    {"bad-array-new-length"},
    {"const-expr-overflow"},
    {"extended-offsetof"},
    {"fallback"},
    {"hlsl-202x-extensions"},
    {"hlsl-availability-constant"},
    {"hlsl-barrier"},
    {"hlsl-groupshared-202x"},
    {"hlsl-rayquery-flags"},
    {"inherited-variadic-ctor"},
    {"misplaced-attributes"},
    {"overriding-t-option"},
    {"payload-access-call"},
    {"payload-access-perf"},
    {"payload-access-trace"},
    {"receiver-is-weak"},
    {"rtti-for-exceptions"},
    {"semantic-identifier-collision"},
    {"specifier-override"},
    {"structurize-exits-lifetime-markers-conflict"},
    {"vk-emulated-features"},
    {"vk-ignored-features"},
};

static const GroupRow *findGroup(StringRef Name) {
  const GroupRow *Row = llvm::find_if(
      Groups, [&](const GroupRow &Each) { return Each.Name == Name; });
  return Row == std::end(Groups) ? nullptr : Row;
}

bool hlsl::isReservedGroup(StringRef Name) {
  return findGroup(Name) || Name == PromoteSharedWarnings.split('=').second;
}

bool hlsl::isWithinGroup(StringRef Inner, StringRef Outer) {
  if (Inner == Outer)
    return true;
  const GroupRow *Row = findGroup(Inner);
  return Row && !Row->Parent.empty() && Row->Parent == Outer;
}

/// Clang's own warnings that DXC, a fork of Clang 3.7, gives for HLSL too. DXC
/// builds arithmetic itself, so Clang's warnings about that are not among them.
/// Nor is a use in a variable's own initializer, as which Clang also counts the
/// assignment in `S X = X = f();`.
static bool isInheritedByDXC(unsigned DiagID) {
  switch (DiagID) {
  // The preprocessor.
  case diag::ext_pp_macro_redef:
  case diag::ext_pp_extra_tokens_at_eol:
  case diag::ext_pp_redef_builtin_macro:
  case diag::ext_pp_undef_builtin_macro:
  case diag::ext_missing_whitespace_after_macro_name:
  case diag::ext_unknown_escape:
  case diag::ext_unicode_whitespace:
  case diag::backslash_newline_space:
  case diag::null_in_file:
  case diag::pp_hash_warning:
  case diag::pp_macro_not_used:
  case diag::pp_include_next_in_primary:
  case diag::warn_missing_whitespace_after_macro_name:
  case diag::warn_nested_block_comment:
  case diag::warn_header_guard:
  case diag::warn_pp_expr_overflow:
  case diag::warn_pp_undef_identifier:
  case diag::warn_pp_macro_is_reserved_id:
  case diag::warn_pragma_ignored:
  case diag::warn_pragma_diagnostic_cannot_pop:
  case diag::warn_pragma_diagnostic_invalid:
  case diag::warn_pragma_diagnostic_invalid_option:
  case diag::warn_pragma_diagnostic_invalid_token:
  case diag::warn_multichar_character_literal:
  // Literals and conversions.
  case diag::ext_integer_literal_too_large_for_signed:
  case diag::warn_float_overflow:
  case diag::warn_float_underflow:
  case diag::warn_impcast_bitfield_precision_constant:
  case diag::warn_impcast_different_enum_types:
  case diag::warn_impcast_double_promotion:
  case diag::warn_impcast_float_integer:
  case diag::warn_impcast_float_precision:
  case diag::warn_impcast_floating_point_to_bool:
  case diag::warn_impcast_integer_64_32:
  case diag::warn_impcast_integer_precision:
  case diag::warn_impcast_integer_sign:
  case diag::warn_impcast_integer_sign_conditional:
  case diag::warn_impcast_literal_float_to_integer:
  case diag::warn_impcast_literal_float_to_integer_out_of_range:
  // Expressions.
  case diag::warn_addition_in_bitshift:
  case diag::warn_array_index_exceeds_bounds:
  case diag::warn_array_index_precedes_bounds:
  case diag::warn_condition_is_assignment:
  case diag::warn_equality_with_extra_parens:
  case diag::warn_logical_and_in_logical_or:
  case diag::warn_precedence_bitwise_rel:
  case diag::warn_precedence_conditional:
  case diag::warn_side_effects_unevaluated_context:
  case diag::warn_unsequenced_mod_mod:
  case diag::warn_unsequenced_mod_use:
  case diag::warn_unused_comparison:
  case diag::warn_unused_expr:
  case diag::warn_unused_comma_left_operand:
  case diag::warn_unused_result:
  // Statements.
  case diag::warn_bool_switch_condition:
  case diag::warn_case_value_overflow:
  case diag::warn_dangling_else:
  case diag::warn_def_missing_case:
  case diag::warn_empty_for_body:
  case diag::warn_empty_if_body:
  case diag::warn_empty_switch_body:
  case diag::warn_empty_while_body:
  case diag::warn_falloff_nonvoid:
  case diag::warn_missing_case:
  case diag::warn_missing_case_for_condition:
  case diag::warn_not_in_enum:
  case diag::warn_redundant_loop_iteration:
  case diag::warn_unannotated_fallthrough:
  case diag::warn_unreachable:
  case diag::warn_variables_not_in_loop_body:
  // Declarations.
  case diag::ext_expected_semi_decl_list:
  case diag::ext_no_declarators:
  case diag::ext_standalone_specifier:
  case diag::ext_typedef_without_a_name:
  case diag::ext_typename_missing:
  case diag::warn_decl_shadow:
  case diag::warn_deprecated:
  case diag::warn_deprecated_message:
  case diag::warn_duplicate_declspec:
  case diag::warn_empty_parens_are_function_decl:
  case diag::warn_member_extra_qualification:
  case diag::warn_namespace_member_extra_qualification:
  case diag::warn_missing_prototype:
  case diag::warn_parens_disambiguated_as_function_declaration:
  case diag::warn_qual_return_type:
  case diag::warn_standalone_specifier:
  case diag::warn_undefined_inline:
  case diag::warn_undefined_internal:
  case diag::warn_unknown_attribute_ignored:
  case diag::warn_unused_const_variable:
  case diag::warn_unused_function:
  case diag::warn_unused_local_typedef:
  case diag::warn_unused_parameter:
  case diag::warn_unused_variable:
    return true;
  default:
    return false;
  }
}

bool hlsl::isSharedWithDXC(unsigned DiagID) {
  const DiagInfo *Info = getDiagInfo(DiagID);
  if (!Info)
    return isInheritedByDXC(DiagID);
  const GroupRow *Row = findGroup(Info->Group);
  return Row && Row->IsSharedWithDXC;
}
