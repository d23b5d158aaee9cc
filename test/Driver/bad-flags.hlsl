// A command line that cannot be obeyed is an error.
// RUN: rm -f %t
// RUN: not %clang_dxc %s 2>> %t
// CHECK: error: no profile; give one such as '-T cs_6_2'
// RUN: not %clang_dxc %s -T xs_6_0 2>> %t
// CHECK: error: invalid value 'xs_6_0' for '-T'; expected vs, gs,
// RUN: not %clang_dxc %s -T cs_6_9 2>> %t
// CHECK: error: shader model 6.9 is not supported; use 6.0 to 6.8
// RUN: not %clang_dxc %s -T cs_6_10 2>> %t
// CHECK: error: shader model 6.10 is not supported
// RUN: not %clang %s -target dxil-pc-shadermodel6.10-compute 2>> %t
// CHECK: error: shader model 6.10 is not supported
// RUN: not %clang_dxc %s -T ms_6_4 2>> %t
// CHECK: error: 'ms' needs shader model 6.5 or later
// RUN: not %clang -target dxil-pc-shadermodel6.5-miss %s 2>> %t
// CHECK: error: a miss shader can only be compiled as a part of a library
// RUN: not %clang_dxc %s -T lib_6_2 2>> %t
// CHECK: error: 'lib' needs shader model 6.3 or later
// RUN: not %clang_dxc %s -T cs_6_0 -enable-16bit-types 2>> %t
// CHECK: error: '-enable-16bit-types' needs shader model 6.2 or later
// RUN: not %clang_dxc %s -T cs_6_2 -denorm some 2>> %t
// CHECK: error: invalid value 'some' for '-denorm'; expected any, preserve or ftz
// RUN: not %clang_dxc %s -T cs_6_0 -HV 2030 2>> %t
// CHECK: error: invalid value '2030' for '-HV'
// RUN: not %clang_dxc %s -T cs_6_6 -validator-version 1.5 2>> %t
// CHECK: error: shader model 6.6 needs '-validator-version 1.6' or later
// RUN: not %clang_dxc %s -T cs_6_0 -validator-version 0.1 2>> %t
// CHECK: error: invalid value '0.1' for '-validator-version'
// RUN: not %clang_dxc %s -T cs_6_0 -validator-version 2.0 2>> %t
// CHECK: error: invalid value '2.0' for '-validator-version'
// RUN: not %clang_dxc %s -T cs_6_0 -Zpr -Zpc 2>> %t
// CHECK: error: '-Zpr' cannot be used with '-Zpc'
// RUN: not %clang_dxc %s -T cs_6_0 -fvk-invert-y 2>> %t
// CHECK: error: '-fvk-invert-y' is for SPIR-V only
// RUN: not %clang_dxc %s -T cs_6_0 -spirv -fspv-target-env=vulkan2 2>> %t
// CHECK: error: invalid value 'vulkan2' for '-fspv-target-env'
// RUN: not %clang_dxc %s -T cs_6_0 -spirv -fvk-t-shift ten 0 2>> %t
// CHECK: error: invalid value 'ten' for '-fvk-t-shift'; expected a number
// RUN: not %clang_dxc %s -T cs_6_0 -spirv -fvk-bind-register q0 0 0 0 2>> %t
// CHECK: error: invalid value 'q0' for '-fvk-bind-register'
// RUN: not %clang_dxc %s -T cs_6_0 -spirv -fvk-t-shift 1 2>> %t
// CHECK: error: argument to '-fvk-t-shift' is missing (expected 2 values)
// RUN: not %clang_dxc %s -T cs_6_0 -no-warning 2>> %t
// CHECK: error: unknown argument '-no-warning'; did you mean '-no-warnings'?
// RUN: not %clang_dxc %s -T cs_6_0 -metal 2>> %t
// CHECK: error: '-metal' is not supported
// RUN: not %clang_dxc %s -T cs_6_0 second.hlsl 2>> %t
// CHECK: error: more than one input file
// RUN: %clang_dxc stray %s -fsyntax-only 2>> %t
// CHECK: warning: 'stray' has no effect
// RUN: not %clang_dxc %s -T cs_6_0 @missing.rsp 2>> %t
// CHECK: error: cannot read the flags in a file: missing.rsp does not exist
// RUN: not %clang_dxc -T cs_6_0 2>> %t
// CHECK: error: no input file
// RUN: not %clang_dxc -T cs_6_0 missing.hlsl 2>> %t
// CHECK: error: {{.*}}'missing.hlsl': No such file or directory

// A flag that has no effect says so, but does not fail a build.
// RUN: %clang_dxc %s -T cs_5_1 -HV 2018 -Gfa -Fd x.pdb -Vn X -WX -Fo /dev/null 2>> %t
// CHECK: warning: '-Gfa' has no effect in this compiler
// CHECK: warning: profile 'cs_5_1' is compiled as 'cs_6_0'
// CHECK: warning: '-Vn' has no effect without '-Fh'
// CHECK: warning: HLSL 2018 is compiled as HLSL 2021
// CHECK: warning: '-Fd' has no effect without '-Zi'
// RUN: FileCheck %s < %t
// RUN: %clang_dxc %s -T cs_6_0 -Gfa -Vn X -Qunused-arguments -Fo /dev/null 2>&1 | count 0
// RUN: %clang_dxc %s -T cs_6_0 -HV 2021 -nologo -Qstrip_priv -Qembed_debug -Fo /dev/null 2>&1 | count 0

// RUN: %clang_dxc --help | FileCheck %s --check-prefix=HELP
// HELP: -T <profile> Stage and shader model
// RUN: %clang_dxc --version | FileCheck %s --check-prefix=VERSION
// RUN: %clang --version | FileCheck %s --check-prefix=VERSION
// VERSION: clang-hlsl {{[0-9.]+}}, on Clang 22.1

[numthreads(1, 1, 1)]
void main() {}
