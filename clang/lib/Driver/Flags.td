//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
//
// The flags of clang-dxc, some of which clang and clang -cc1 take as well.
//
//===----------------------------------------------------------------------===//

include "llvm/Option/OptParser.td"

def AllModesVis : OptionVisibility;

defvar Prefixes = ["-", "--", "/"];
class F<string name, string help = ""> : Flag<Prefixes, name>, HelpText<help>;
class J<string name, string meta = "", string help = "">
    : Joined<Prefixes, name>, MetaVarName<meta>, HelpText<help>;
class JS<string name, string meta = "", string help = "">
    : JoinedOrSeparate<Prefixes, name>, MetaVarName<meta>, HelpText<help>;
class M<string name, int count, string meta = "", string help = "">
    : MultiArg<Prefixes, name, count>, MetaVarName<meta>, HelpText<help>;

// Flags that clang-dxc turns into flags of clang -cc1.

def T : JS<"T", "<profile>", "Stage and shader model, such as cs_6_2">;
def E : JS<"E", "<name>", "Entry point (default: main)">;
def Fo : JS<"Fo", "<file>", "Write the binary">;
def P : F<"P", "Only preprocess, to <input>.i or the file of -Fi">;
def : F<"Po">, Alias<P>;
def Fi : JS<"Fi", "<file>", "Where -P writes">;
def M : F<"M", "Only list the included files, as a Make rule">;
def MD : F<"MD", "Also write that rule, to <input>.d">;
def MF : JS<"MF", "<file>", "Write that rule to <file>">;
def O0 : F<"O0", "Do not optimize">;
def O3 : F<"O3", "Optimize (default); -O1 and -O2 do the same">;
def : F<"O1">, Alias<O3>;
def : F<"O2">, Alias<O3>;
def no_warnings : F<"no-warnings", "Report no warnings">;
def : F<"w">, Alias<no_warnings>;
def Qunused_arguments
    : F<"Qunused-arguments", "Do not warn of flags that have no effect">;
def spirv : F<"spirv", "Compile to SPIR-V for Vulkan">;
def fspv_target_env : J<"fspv-target-env=", "<env>",
    "vulkan1.0 (default), vulkan1.1, vulkan1.1spirv1.4, vulkan1.2 or vulkan1.3">;
def fspv_debug : J<"fspv-debug=", "<kind>", "The same as -Zi">;
def force_rootsig_ver : JS<"force-rootsig-ver", "<version>",
    "rootsig_1_0, rootsig_1_1 (default) or rootsig_1_2">;
def : JS<"force_rootsig_ver">, Alias<force_rootsig_ver>;
def fcgl : F<"fcgl", "Print the LLVM IR that the front end writes">;
def ftime_trace : F<"ftime-trace">;
def fdiagnostics_format : J<"fdiagnostics-format=", "<format>",
    "clang (default), msvc or vi">;
def fdiagnostics_color : F<"fdiagnostics-color", "Color the diagnostics">;
def : F<"fcolor-diagnostics">, Alias<fdiagnostics_color>;
def fno_diagnostics_color : F<"fno-diagnostics-color">;
def : F<"fno-color-diagnostics">, Alias<fno_diagnostics_color>;
def ferror_limit : J<"ferror-limit=", "<n>", "Stop after <n> errors (0: never)">;
def Vi : F<"Vi", "Print the included files">;
def : F<"H">, Alias<Vi>;
def Xclang : M<"Xclang", 1, "<flag>", "Pass <flag> to clang -cc1">;
def print_command : F<"###", "Print the clang -cc1 command and stop">;
def dumpbin : F<"dumpbin", "Disassemble the input, a compiled shader">;
def help : F<"help", "Print this help">;
def : F<"?">, Alias<help>;
def version : F<"version", "Print the version">;

def Batching : OptionGroup<"">;
let Group = Batching in {
def batch : M<"batch", 1, "<file>", "Compile each line of <file> as a command line">;
def j : JS<"j", "<n>", "Run <n> jobs of a batch at once (default: one a core)">;
def cache : M<"cache", 1, "<folder>", "Keep the results of a batch for later ones">;
}

// Flags that clang -cc1 spells the same.

def Forwarded : OptionGroup<"">;
let Group = Forwarded in {
def D : JS<"D", "<name>[=<value>]", "Define a macro">;
def I : JS<"I", "<folder>", "Search <folder> for included files">;
def emit_pch : F<"emit-pch", "Write the input as a precompiled header, to the file of -Fo">;
def include_pch : M<"include-pch", 1, "<file>", "Start from this precompiled header">;
def include_file : M<"include", 1, "<file>", "Include <file> before the input">;
def W : J<"W", "<warning>", "Enable a warning; -Wno-<warning> disables it">;
def ast_dump : F<"ast-dump", "Print the syntax tree">;
def ast_print : F<"ast-print", "Print the syntax tree as source">;
def fsyntax_only : F<"fsyntax-only", "Only parse and check">;
def emit_llvm : F<"emit-llvm", "Print the LLVM IR that the target receives">;
def mllvm : M<"mllvm", 1, "<flag>", "Pass <flag> to LLVM">;
def ftime_trace_EQ : J<"ftime-trace=", "<file>", "Write a profile as JSON">;
def : J<"ftime-trace-granularity=">;
def : J<"fconstexpr-depth=">;
def : J<"fconstexpr-steps=">;
def : F<"verify">;
def : J<"verify=">;
def : F<"fdiagnostics-parseable-fixits">;
def : F<"fno-caret-diagnostics">;
def : F<"fno-diagnostics-show-option">;
def : F<"fno-show-column">;
def : F<"fno-spell-checking">;
}

// Flags of every mode, which end up in hlsl::Options.

let Visibility = [DefaultVis, AllModesVis] in {
def HV : JS<"HV", "<version>",
    "2021, 202x or 202y (default: 2021 with the features of 202x)">;
def WX : F<"WX", "Treat the warnings that DXC also gives as errors">;
def fhlsl_dxc_compat : F<"fhlsl-dxc-compat",
    "Accept a cast as an lvalue, and calls that only DXC resolves">;
def fcheck_all : F<"fcheck-all",
    "In a batch or the library, take nothing from other compilations">;
def Od : F<"Od", "Do not optimize">;
def Vd : F<"Vd", "Do not validate the output">;
def Zi : F<"Zi", "Record source lines">;
def : F<"Zs">, Alias<Zi>;
def Zpr : F<"Zpr", "Store matrices row by row">;
def Zpc : F<"Zpc", "Store matrices column by column (default)">;
def pack_optimized : F<"pack-optimized",
    "Pack signatures into as few registers as possible (DXIL only)">;
def : F<"pack_optimized">, Alias<pack_optimized>;
def Gis : F<"Gis", "Keep to IEEE rules, as if all values were precise">;
def Ges : F<"Ges", "Refuse legacy syntax">;
def Gec : F<"Gec", "Accept the semantics and writable globals of Direct3D 9">;
def enable_payload_qualifiers : F<"enable-payload-qualifiers",
    "Apply payload access qualifiers in shader model 6.6">;
def disable_payload_qualifiers : F<"disable-payload-qualifiers",
    "Ignore payload access qualifiers">;
def res_may_alias : F<"res-may-alias", "Assume that two UAVs may overlap">;
def : F<"res_may_alias">, Alias<res_may_alias>;
def validator_version : M<"validator-version", 1, "<1.N>",
    "Write the container for this validator (default: 1.8; 0.0: for none)">;
def enable_16bit_types : F<"enable-16bit-types",
    "Make half and the min16 types 16 bits wide">;
def all_resources_bound : F<"all-resources-bound",
    "Promise that every resource is bound">;
def : F<"all_resources_bound">, Alias<all_resources_bound>;
def denorm : JS<"denorm", "<mode>",
    "32-bit denormals: any (default), preserve or ftz">;
def flegacy_macro_expansion : F<"flegacy-macro-expansion",
    "Expand the operands of ## first, as FXC does">;
def rootsig_define : JS<"rootsig-define", "<macro>",
    "Take the root signature from <macro>">;
def auto_binding_space : JS<"auto-binding-space", "<space>",
    "The space of resources that have no register">;
def default_linkage : JS<"default-linkage", "<linkage>",
    "internal (default), or external to export all functions of a library">;
def exports : M<"exports", 1, "<[name,...=]function;...>",
    "Export only these functions, perhaps under other names">;
def export_shaders_only : F<"export-shaders-only",
    "Export only the entry points of a library">;
def link : F<"link", "Link the compiled libraries <input>;<input>...">;
def foffline_library : F<"foffline-library",
    "Write a library that is only for a linker, as -T lib_6_x does">;
def fshader_model : J<"fshader-model=", "<6.N>",
    "The shader model, for a Vulkan triple">;
def Qstrip_debug : F<"Qstrip_debug", "Leave out debug information">;
def Qstrip_reflect : F<"Qstrip_reflect", "Leave out reflection data">;
def Qembed_debug : F<"Qembed_debug",
    "Keep debug information in the binary, even with -Fd">;
def Qkeep_reflect_in_dxil : F<"Qkeep_reflect_in_dxil",
    "Keep reflection data in the program part too">;
def Qstrip_rootsignature : F<"Qstrip_rootsignature",
    "Leave out the root signature">;

def Fc : JS<"Fc", "<file>", "Write the disassembly">;
def Fe : JS<"Fe", "<file>", "Write the diagnostics">;
def Fh : JS<"Fh", "<file>", "Write the binary as a C header">;
def Fd : JS<"Fd", "<file>",
    "Write debug information as a PDB, or into a folder that ends in a slash">;
def Fre : JS<"Fre", "<file>", "Write the reflection data">;
def Frs : JS<"Frs", "<file>", "Write the root signature">;
def Fsh : JS<"Fsh", "<file>", "Write the shader's hash">;
def Vn : JS<"Vn", "<name>", "The array in that header (default: g_<entry>)">;
def dxv_path : J<"dxv-path=", "<path>",
    "Also validate DXIL with this dxv, or the one in this folder">;
def : M<"dxv-path", 1>, Alias<dxv_path>;

// These have no effect on DXIL, but scripts pass them to both targets.
def fspv_preserve_bindings : F<"fspv-preserve-bindings",
    "Keep the resources that the shader does not use">;
def fspv_preserve_interface : F<"fspv-preserve-interface",
    "Keep the inputs that the shader does not use">;
def fspv_use_vulkan_memory_model : F<"fspv-use-vulkan-memory-model",
    "Use Vulkan's memory model">;

def VulkanOnly : OptionGroup<"">;
let Group = VulkanOnly in {
def fspirv_backend : J<"fspirv-backend=", "<name>", "vulkan (default) or llvm">;
def fspv_extension : J<"fspv-extension=", "<name>",
    "Use only the SPIR-V extensions so named">;
def fspv_entrypoint_name : J<"fspv-entrypoint-name=", "<name>",
    "The entry point's name in the SPIR-V">;
def fspv_reflect : F<"fspv-reflect", "Record semantics and HLSL type names">;
def fspv_enable_maximal_reconvergence : F<"fspv-enable-maximal-reconvergence",
    "Ask for maximal reconvergence">;
def fspv_use_unknown_image_format : F<"fspv-use-unknown-image-format",
    "Do not infer the format of a storage image">;
foreach class_ = ["b", "s", "t", "u"] in
  def fvk_#class_#_shift : M<"fvk-"#class_#"-shift", 2, "<shift> <space|all>",
      "Add <shift> to the bindings of "#class_#" registers">;
def fvk_auto_shift_bindings : F<"fvk-auto-shift-bindings",
    "Also shift resources that have no register">;
def fspv_use_legacy_buffer_matrix_order
    : F<"fspv-use-legacy-buffer-matrix-order",
        "Matrices in byte-address buffers are row-major">;
def fvk_bind_globals : M<"fvk-bind-globals", 2, "<binding> <set>",
    "Bind $Globals">;
foreach heap = ["resource", "sampler", "counter"] in
  def fvk_bind_#heap#_heap : M<"fvk-bind-"#heap#"-heap", 2, "<binding> <set>",
      "Bind the "#heap#" heap">;
def fspv_flatten_resource_arrays : F<"fspv-flatten-resource-arrays",
    "Give each element of an array of resources its own binding">;
def fvk_bind_register : M<"fvk-bind-register", 4,
    "<register> <space> <binding> <set>", "Bind one register">;
def : M<"vkbr", 4>, Alias<fvk_bind_register>;
def fvk_stage_io_order : J<"fvk-stage-io-order=", "<order>",
    "Number locations by decl (default) or alpha">;
def fvk_invert_y : F<"fvk-invert-y", "Negate SV_Position.y on output">;
def fvk_use_dx_position_w : F<"fvk-use-dx-position-w",
    "Take the reciprocal of SV_Position.w in a pixel shader">;
def fvk_support_nonzero_base_instance : F<"fvk-support-nonzero-base-instance",
    "Count SV_InstanceID from the first instance">;
def fvk_support_nonzero_base_vertex : F<"fvk-support-nonzero-base-vertex",
    "Count SV_VertexID from the first vertex">;
def fvk_use_dx_layout : F<"fvk-use-dx-layout", "Lay buffers out as DirectX does">;
def fvk_use_gl_layout : F<"fvk-use-gl-layout", "Use std140 and std430">;
def fvk_use_scalar_layout : F<"fvk-use-scalar-layout", "Use the scalar layout">;
}
}

// Flags that ask for what happens anyway, or only for how DXC prints.

def Harmless : OptionGroup<"">;
foreach name = ["nologo", "Cc", "Ni", "No", "Lx", "Qstrip_priv",
                "Qstrip_reflect_from_dxil", "Zsb", "pack-prefix-stable",
                "pack_prefix_stable", "enable_unbounded_descriptor_tables",
                "enable-lifetime-markers", "disable-lifetime-markers",
                "disable-exception-handling", "fdiagnostics-show-option",
                "fdisable-loc-tracking", "fnew-inlining-behavior",
                "fspv-fix-func-call-arguments", "fspv-use-emulated-heap",
                "Wno-vk-ignored-features",
                "Wno-vk-emulated-features"] in
  def : F<name>, Group<Harmless>;

// Flags that draw a warning: the shader computes the same without them.

def NoEffect : OptionGroup<"">;
let Group = NoEffect in {
foreach name = ["Gfa", "Gfp", "Zss", "Qsource_in_debug_module",
                "Qpdb_in_private",
                "no-legacy-cbuf-layout", "not_use_legacy_cbuf_load",
                "ignore-line-directives", "force-zero-store-lifetimes",
                "ffinite-math-only", "fno-finite-math-only", "ftime-report",
                "fspv-reduce-load-size", "fspv-print-all"] in
  def : F<name>;
foreach name = ["encoding", "opt-enable", "opt-disable",
                "memdep-block-scan-limit", "fspv-max-id"] in
  def : M<name, 1>;
def : M<"opt-select", 2>;
def : J<"Oconfig=">;
}

// Flags that are an error: without them the result would be another.

def Unsupported : OptionGroup<"">;
let Group = Unsupported in {
foreach name = ["metal", "recompile", "extractrootsignature", "Odump",
                "flegacy-resource-reservation",
                "fspv-use-descriptor-heap"] in
  def : F<name>;
foreach name = ["precise-output", "external",
                "external-fn", "import-binding-table", "binding-table-define",
                "setrootsignature", "verifyrootsignature", "setprivate",
                "getprivate"] in
  def : M<name, 1>;
}
