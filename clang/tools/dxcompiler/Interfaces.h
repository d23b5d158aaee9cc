//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The interfaces of DXC's library as they are on Linux. Their IDs, the order
/// of their methods and the sizes of their types are fixed by the programs that
/// were built against DXC's dxcapi.h.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_TOOLS_DXCOMPILER_INTERFACES_H
#define LLVM_CLANG_TOOLS_DXCOMPILER_INTERFACES_H

#include <cerrno>
#include <climits>

// DirectX-Headers gives Windows's sizes to its types, and two differ in DXC.
// It also narrows the limits of `long`.
#pragma push_macro("LONG_MAX")
#pragma push_macro("ULONG_MAX")
#include <basetsd.h>
#pragma pop_macro("LONG_MAX")
#pragma pop_macro("ULONG_MAX")
#define BOOL bool
#define ULONG unsigned long

#include <unknwn.h>

#include <directx/d3d12shader.h>

// LLVM's headers use these names.
#undef CONST
#undef IN
#undef OUT
#undef VOID
#undef interface

constexpr HRESULT E_BOUNDS = HRESULT(0x8000000B);
constexpr HRESULT E_NOT_VALID_STATE = HRESULT(0x8007139F);
constexpr HRESULT REGDB_E_CLASSNOTREG = HRESULT(0x80040154);
constexpr HRESULT STG_E_INVALIDFUNCTION = HRESULT(0x80030001);
constexpr HRESULT STG_E_ACCESSDENIED = HRESULT(0x80030005);
constexpr HRESULT DXC_E_IR_VERIFICATION_FAILED = HRESULT(0x80AA0009);
constexpr HRESULT DXC_E_STRING_ENCODING_FAILED = HRESULT(0x80AA000C);
constexpr HRESULT DXC_E_CONTAINER_INVALID = HRESULT(0x80AA000D);
constexpr HRESULT DXC_E_CONTAINER_MISSING_DXIL = HRESULT(0x80AA000E);
constexpr HRESULT DXC_E_DUPLICATE_PART = HRESULT(0x80AA0011);
constexpr HRESULT DXC_E_MISSING_PART = HRESULT(0x80AA0012);
constexpr HRESULT DXC_E_MALFORMED_CONTAINER = HRESULT(0x80AA0013);
constexpr HRESULT DXC_E_INCORRECT_ROOT_SIGNATURE = HRESULT(0x80AA0014);

/// On Linux a system error carries the value of `errno`.
constexpr HRESULT getSystemError(int Number) { return 0x80070000 | Number; }
constexpr HRESULT E_NOT_FOUND = getSystemError(ENOTSUP);

constexpr UINT32 DXC_CP_ACP = 0;
constexpr UINT32 DXC_CP_UTF16 = 1200;
constexpr UINT32 DXC_CP_UTF32 = 12000;
constexpr UINT32 DXC_CP_UTF8 = 65001;
constexpr UINT32 DXC_CP_WIDE = DXC_CP_UTF32;

constexpr UINT32 DxcValidatorFlags_InPlaceEdit = 1;
constexpr UINT32 DxcValidatorFlags_RootSignatureOnly = 2;
constexpr UINT32 DxcValidatorFlags_ModuleOnly = 4;

enum DXC_OUT_KIND : uint32_t {
  DXC_OUT_NONE,
  DXC_OUT_OBJECT,
  DXC_OUT_ERRORS,
  DXC_OUT_PDB,
  DXC_OUT_SHADER_HASH,
  DXC_OUT_DISASSEMBLY,
  DXC_OUT_HLSL,
  DXC_OUT_TEXT,
  DXC_OUT_REFLECTION,
  DXC_OUT_ROOT_SIGNATURE,
  DXC_OUT_EXTRA_OUTPUTS,
  DXC_OUT_REMARKS,
  DXC_OUT_TIME_REPORT,
  DXC_OUT_TIME_TRACE
};

struct DxcBuffer {
  LPCVOID Ptr;
  SIZE_T Size;
  UINT Encoding;
};

struct DxcDefine {
  LPCWSTR Name;
  LPCWSTR Value;
};

struct STATSTG {
  LPWSTR pwcsName;
  DWORD type;
  ULARGE_INTEGER cbSize;
  /// Times, modes and a class, none of which a stream in memory has.
  DWORD Unused[14];
};

// An interface that extends another than IUnknown names it as its Parent.

struct IMalloc : IUnknown {
  virtual void *Alloc(SIZE_T Size) = 0;
  virtual void *Realloc(void *Memory, SIZE_T Size) = 0;
  virtual void Free(void *Memory) = 0;
  virtual SIZE_T GetSize(void *Memory) = 0;
  virtual int DidAlloc(void *Memory) = 0;
  virtual void HeapMinimize() = 0;
};

struct ISequentialStream : IUnknown {
  virtual HRESULT Read(void *To, ULONG Size, ULONG *Done) = 0;
  virtual HRESULT Write(const void *From, ULONG Size, ULONG *Done) = 0;
};

struct IStream : ISequentialStream {
  using Parent = ISequentialStream;
  virtual HRESULT Seek(LARGE_INTEGER Distance, DWORD Origin,
                       ULARGE_INTEGER *Reached) = 0;
  virtual HRESULT SetSize(ULARGE_INTEGER Size) = 0;
  virtual HRESULT CopyTo(IStream *To, ULARGE_INTEGER Size, ULARGE_INTEGER *Read,
                         ULARGE_INTEGER *Written) = 0;
  virtual HRESULT Commit(DWORD Flags) = 0;
  virtual HRESULT Revert() = 0;
  virtual HRESULT LockRegion(ULARGE_INTEGER Offset, ULARGE_INTEGER Size,
                             DWORD Kind) = 0;
  virtual HRESULT UnlockRegion(ULARGE_INTEGER Offset, ULARGE_INTEGER Size,
                               DWORD Kind) = 0;
  virtual HRESULT Stat(STATSTG *Out, DWORD Flags) = 0;
  virtual HRESULT Clone(IStream **Out) = 0;
};

struct IDxcBlob : IUnknown {
  virtual LPVOID GetBufferPointer() = 0;
  virtual SIZE_T GetBufferSize() = 0;
};

struct IDxcBlobEncoding : IDxcBlob {
  using Parent = IDxcBlob;
  virtual HRESULT GetEncoding(BOOL *Known, UINT32 *CodePage) = 0;
};

struct IDxcBlobWide : IDxcBlobEncoding {
  using Parent = IDxcBlobEncoding;
  virtual LPCWSTR GetStringPointer() = 0;
  virtual SIZE_T GetStringLength() = 0;
};

struct IDxcBlobUtf8 : IDxcBlobEncoding {
  using Parent = IDxcBlobEncoding;
  virtual LPCSTR GetStringPointer() = 0;
  virtual SIZE_T GetStringLength() = 0;
};

struct IDxcIncludeHandler : IUnknown {
  virtual HRESULT LoadSource(LPCWSTR File, IDxcBlob **Out) = 0;
};

struct IDxcCompilerArgs : IUnknown {
  virtual LPCWSTR *GetArguments() = 0;
  virtual UINT32 GetCount() = 0;
  virtual HRESULT AddArguments(LPCWSTR *Arguments, UINT32 Count) = 0;
  virtual HRESULT AddArgumentsUTF8(LPCSTR *Arguments, UINT32 Count) = 0;
  virtual HRESULT AddDefines(const DxcDefine *Defines, UINT32 Count) = 0;
};

struct IDxcLibrary : IUnknown {
  virtual HRESULT SetMalloc(IMalloc *Allocator) = 0;
  virtual HRESULT CreateBlobFromBlob(IDxcBlob *Whole, UINT32 Offset,
                                     UINT32 Size, IDxcBlob **Out) = 0;
  virtual HRESULT CreateBlobFromFile(LPCWSTR File, UINT32 *CodePage,
                                     IDxcBlobEncoding **Out) = 0;
  virtual HRESULT CreateBlobWithEncodingFromPinned(LPCVOID Data, UINT32 Size,
                                                   UINT32 CodePage,
                                                   IDxcBlobEncoding **Out) = 0;
  virtual HRESULT CreateBlobWithEncodingOnHeapCopy(LPCVOID Data, UINT32 Size,
                                                   UINT32 CodePage,
                                                   IDxcBlobEncoding **Out) = 0;
  virtual HRESULT CreateBlobWithEncodingOnMalloc(LPCVOID Data,
                                                 IMalloc *Allocator,
                                                 UINT32 Size, UINT32 CodePage,
                                                 IDxcBlobEncoding **Out) = 0;
  virtual HRESULT CreateIncludeHandler(IDxcIncludeHandler **Out) = 0;
  virtual HRESULT CreateStreamFromBlobReadOnly(IDxcBlob *Blob,
                                               IStream **Out) = 0;
  virtual HRESULT GetBlobAsUtf8(IDxcBlob *Blob, IDxcBlobEncoding **Out) = 0;
  virtual HRESULT GetBlobAsWide(IDxcBlob *Blob, IDxcBlobEncoding **Out) = 0;
};

struct IDxcUtils : IUnknown {
  virtual HRESULT CreateBlobFromBlob(IDxcBlob *Whole, UINT32 Offset,
                                     UINT32 Size, IDxcBlob **Out) = 0;
  virtual HRESULT CreateBlobFromPinned(LPCVOID Data, UINT32 Size,
                                       UINT32 CodePage,
                                       IDxcBlobEncoding **Out) = 0;
  virtual HRESULT MoveToBlob(LPCVOID Data, IMalloc *Allocator, UINT32 Size,
                             UINT32 CodePage, IDxcBlobEncoding **Out) = 0;
  virtual HRESULT CreateBlob(LPCVOID Data, UINT32 Size, UINT32 CodePage,
                             IDxcBlobEncoding **Out) = 0;
  virtual HRESULT LoadFile(LPCWSTR File, UINT32 *CodePage,
                           IDxcBlobEncoding **Out) = 0;
  virtual HRESULT CreateReadOnlyStreamFromBlob(IDxcBlob *Blob,
                                               IStream **Out) = 0;
  virtual HRESULT CreateDefaultIncludeHandler(IDxcIncludeHandler **Out) = 0;
  virtual HRESULT GetBlobAsUtf8(IDxcBlob *Blob, IDxcBlobUtf8 **Out) = 0;
  virtual HRESULT GetBlobAsWide(IDxcBlob *Blob, IDxcBlobWide **Out) = 0;
  virtual HRESULT GetDxilContainerPart(const DxcBuffer *Container, UINT32 Kind,
                                       void **Data, UINT32 *Size) = 0;
  virtual HRESULT CreateReflection(const DxcBuffer *Data, REFIID ID,
                                   void **Out) = 0;
  virtual HRESULT BuildArguments(LPCWSTR SourceName, LPCWSTR Entry,
                                 LPCWSTR Profile, LPCWSTR *Arguments,
                                 UINT32 ArgumentCount, const DxcDefine *Defines,
                                 UINT32 DefineCount,
                                 IDxcCompilerArgs **Out) = 0;
  virtual HRESULT GetPDBContents(IDxcBlob *PDB, IDxcBlob **Hash,
                                 IDxcBlob **Container) = 0;
};

struct IDxcOperationResult : IUnknown {
  virtual HRESULT GetStatus(HRESULT *Out) = 0;
  virtual HRESULT GetResult(IDxcBlob **Out) = 0;
  virtual HRESULT GetErrorBuffer(IDxcBlobEncoding **Out) = 0;
};

struct IDxcResult : IDxcOperationResult {
  using Parent = IDxcOperationResult;
  virtual BOOL HasOutput(DXC_OUT_KIND Kind) = 0;
  virtual HRESULT GetOutput(DXC_OUT_KIND Kind, REFIID ID, void **Out,
                            IDxcBlobWide **Name) = 0;
  virtual UINT32 GetNumOutputs() = 0;
  virtual DXC_OUT_KIND GetOutputByIndex(UINT32 Index) = 0;
  virtual DXC_OUT_KIND PrimaryOutput() = 0;
};

struct IDxcCompiler : IUnknown {
  virtual HRESULT Compile(IDxcBlob *Source, LPCWSTR SourceName, LPCWSTR Entry,
                          LPCWSTR Profile, LPCWSTR *Arguments,
                          UINT32 ArgumentCount, const DxcDefine *Defines,
                          UINT32 DefineCount, IDxcIncludeHandler *Includes,
                          IDxcOperationResult **Out) = 0;
  virtual HRESULT Preprocess(IDxcBlob *Source, LPCWSTR SourceName,
                             LPCWSTR *Arguments, UINT32 ArgumentCount,
                             const DxcDefine *Defines, UINT32 DefineCount,
                             IDxcIncludeHandler *Includes,
                             IDxcOperationResult **Out) = 0;
  virtual HRESULT Disassemble(IDxcBlob *Binary, IDxcBlobEncoding **Out) = 0;
};

struct IDxcCompiler2 : IDxcCompiler {
  using Parent = IDxcCompiler;
  virtual HRESULT CompileWithDebug(IDxcBlob *Source, LPCWSTR SourceName,
                                   LPCWSTR Entry, LPCWSTR Profile,
                                   LPCWSTR *Arguments, UINT32 ArgumentCount,
                                   const DxcDefine *Defines, UINT32 DefineCount,
                                   IDxcIncludeHandler *Includes,
                                   IDxcOperationResult **Out, LPWSTR *PDBName,
                                   IDxcBlob **PDB) = 0;
};

struct IDxcCompiler3 : IUnknown {
  virtual HRESULT Compile(const DxcBuffer *Source, LPCWSTR *Arguments,
                          UINT32 ArgumentCount, IDxcIncludeHandler *Includes,
                          REFIID ID, LPVOID *Out) = 0;
  virtual HRESULT Disassemble(const DxcBuffer *Binary, REFIID ID,
                              LPVOID *Out) = 0;
};

struct IDxcLinker : IUnknown {
  virtual HRESULT RegisterLibrary(LPCWSTR Name, IDxcBlob *Library) = 0;
  virtual HRESULT Link(LPCWSTR Entry, LPCWSTR Profile, const LPCWSTR *Names,
                       UINT32 NameCount, const LPCWSTR *Arguments,
                       UINT32 ArgumentCount, IDxcOperationResult **Out) = 0;
};

struct IDxcValidator : IUnknown {
  virtual HRESULT Validate(IDxcBlob *Shader, UINT32 Flags,
                           IDxcOperationResult **Out) = 0;
};

struct IDxcValidator2 : IDxcValidator {
  using Parent = IDxcValidator;
  virtual HRESULT ValidateWithDebug(IDxcBlob *Shader, UINT32 Flags,
                                    DxcBuffer *DebugBitcode,
                                    IDxcOperationResult **Out) = 0;
};

struct IDxcContainerBuilder : IUnknown {
  virtual HRESULT Load(IDxcBlob *Container) = 0;
  virtual HRESULT AddPart(UINT32 Kind, IDxcBlob *Data) = 0;
  virtual HRESULT RemovePart(UINT32 Kind) = 0;
  virtual HRESULT SerializeContainer(IDxcOperationResult **Out) = 0;
};

struct IDxcContainerReflection : IUnknown {
  virtual HRESULT Load(IDxcBlob *Container) = 0;
  virtual HRESULT GetPartCount(UINT32 *Out) = 0;
  virtual HRESULT GetPartKind(UINT32 Index, UINT32 *Out) = 0;
  virtual HRESULT GetPartContent(UINT32 Index, IDxcBlob **Out) = 0;
  virtual HRESULT FindFirstPartKind(UINT32 Kind, UINT32 *Out) = 0;
  virtual HRESULT GetPartReflection(UINT32 Index, REFIID ID, void **Out) = 0;
};

struct IDxcVersionInfo : IUnknown {
  virtual HRESULT GetVersion(UINT32 *Major, UINT32 *Minor) = 0;
  virtual HRESULT GetFlags(UINT32 *Out) = 0;
};

// The caller gives the strings of these two to `free`.

struct IDxcVersionInfo2 : IDxcVersionInfo {
  using Parent = IDxcVersionInfo;
  virtual HRESULT GetCommitInfo(UINT32 *Count, char **Hash) = 0;
};

struct IDxcVersionInfo3 : IUnknown {
  virtual HRESULT GetCustomVersionString(char **Out) = 0;
};

// clang-format off
__CRT_UUID_DECL(IMalloc,
    0x00000002, 0x0000, 0x0000, 0xc0, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x46)
__CRT_UUID_DECL(ISequentialStream,
    0x0c733a30, 0x2a1c, 0x11ce, 0xad, 0xe5, 0x00, 0xaa, 0x00, 0x44, 0x77, 0x3d)
__CRT_UUID_DECL(IStream,
    0x0000000c, 0x0000, 0x0000, 0xc0, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x46)
__CRT_UUID_DECL(IDxcBlob,
    0x8ba5fb08, 0x5195, 0x40e2, 0xac, 0x58, 0x0d, 0x98, 0x9c, 0x3a, 0x01, 0x02)
__CRT_UUID_DECL(IDxcBlobEncoding,
    0x7241d424, 0x2646, 0x4191, 0x97, 0xc0, 0x98, 0xe9, 0x6e, 0x42, 0xfc, 0x68)
__CRT_UUID_DECL(IDxcBlobWide,
    0xa3f84eab, 0x0faa, 0x497e, 0xa3, 0x9c, 0xee, 0x6e, 0xd6, 0x0b, 0x2d, 0x84)
__CRT_UUID_DECL(IDxcBlobUtf8,
    0x3da636c9, 0xba71, 0x4024, 0xa3, 0x01, 0x30, 0xcb, 0xf1, 0x25, 0x30, 0x5b)
__CRT_UUID_DECL(IDxcIncludeHandler,
    0x7f61fc7d, 0x950d, 0x467f, 0xb3, 0xe3, 0x3c, 0x02, 0xfb, 0x49, 0x18, 0x7c)
__CRT_UUID_DECL(IDxcCompilerArgs,
    0x73effe2a, 0x70dc, 0x45f8, 0x96, 0x90, 0xef, 0xf6, 0x4c, 0x02, 0x42, 0x9d)
__CRT_UUID_DECL(IDxcLibrary,
    0xe5204dc7, 0xd18c, 0x4c3c, 0xbd, 0xfb, 0x85, 0x16, 0x73, 0x98, 0x0f, 0xe7)
__CRT_UUID_DECL(IDxcUtils,
    0x4605c4cb, 0x2019, 0x492a, 0xad, 0xa4, 0x65, 0xf2, 0x0b, 0xb7, 0xd6, 0x7f)
__CRT_UUID_DECL(IDxcOperationResult,
    0xcedb484a, 0xd4e9, 0x445a, 0xb9, 0x91, 0xca, 0x21, 0xca, 0x15, 0x7d, 0xc2)
__CRT_UUID_DECL(IDxcResult,
    0x58346cda, 0xdde7, 0x4497, 0x94, 0x61, 0x6f, 0x87, 0xaf, 0x5e, 0x06, 0x59)
__CRT_UUID_DECL(IDxcCompiler,
    0x8c210bf3, 0x011f, 0x4422, 0x8d, 0x70, 0x6f, 0x9a, 0xcb, 0x8d, 0xb6, 0x17)
__CRT_UUID_DECL(IDxcCompiler2,
    0xa005a9d9, 0xb8bb, 0x4594, 0xb5, 0xc9, 0x0e, 0x63, 0x3b, 0xec, 0x4d, 0x37)
__CRT_UUID_DECL(IDxcCompiler3,
    0x228b4687, 0x5a6a, 0x4730, 0x90, 0x0c, 0x97, 0x02, 0xb2, 0x20, 0x3f, 0x54)
__CRT_UUID_DECL(IDxcLinker,
    0xf1b5be2a, 0x62dd, 0x4327, 0xa1, 0xc2, 0x42, 0xac, 0x1e, 0x1e, 0x78, 0xe6)
__CRT_UUID_DECL(IDxcValidator,
    0xa6e82bd2, 0x1fd7, 0x4826, 0x98, 0x11, 0x28, 0x57, 0xe7, 0x97, 0xf4, 0x9a)
__CRT_UUID_DECL(IDxcValidator2,
    0x458e1fd1, 0xb1b2, 0x4750, 0xa6, 0xe1, 0x9c, 0x10, 0xf0, 0x3b, 0xed, 0x92)
__CRT_UUID_DECL(IDxcContainerBuilder,
    0x334b1f50, 0x2292, 0x4b35, 0x99, 0xa1, 0x25, 0x58, 0x8d, 0x8c, 0x17, 0xfe)
__CRT_UUID_DECL(IDxcContainerReflection,
    0xd2c21b26, 0x8350, 0x4bdc, 0x97, 0x6a, 0x33, 0x1c, 0xe6, 0xf4, 0xc5, 0x4c)
__CRT_UUID_DECL(IDxcVersionInfo,
    0xb04f5b50, 0x2059, 0x4f12, 0xa8, 0xff, 0xa1, 0xe0, 0xcd, 0xe1, 0xcc, 0x7e)
__CRT_UUID_DECL(IDxcVersionInfo2,
    0xfb6904c4, 0x42f0, 0x4b62, 0x9c, 0x46, 0x98, 0x3a, 0xf7, 0xda, 0x7c, 0x83)
__CRT_UUID_DECL(IDxcVersionInfo3,
    0x5e13e843, 0x9d25, 0x473c, 0x9a, 0xd2, 0x03, 0xb2, 0xd0, 0xb4, 0x4b, 0x1e)
__CRT_UUID_DECL(ID3D12ShaderReflection,
    0x5a58797d, 0xa72c, 0x478d, 0x8b, 0xa2, 0xef, 0xc6, 0xb0, 0xef, 0xe8, 0x8e)
__CRT_UUID_DECL(ID3D12LibraryReflection,
    0x8e349d19, 0x54db, 0x4a56, 0x9d, 0xc9, 0x11, 0x9d, 0x87, 0xbd, 0xb8, 0x04)

constexpr CLSID CLSID_DxcCompiler = {
    0x73e22d93, 0xe6ce, 0x47f3, {0xb5, 0xbf, 0xf0, 0x66, 0x4f, 0x39, 0xc1, 0xb0}};
constexpr CLSID CLSID_DxcLinker = {
    0xef6a8087, 0xb0ea, 0x4d56, {0x9e, 0x45, 0xd0, 0x7e, 0x1a, 0x8b, 0x78, 0x06}};
constexpr CLSID CLSID_DxcDiaDataSource = {
    0xcd1f6b73, 0x2ab0, 0x484d, {0x8e, 0xdc, 0xeb, 0xe7, 0xa4, 0x3c, 0xa0, 0x9f}};
constexpr CLSID CLSID_DxcCompilerArgs = {
    0x3e56ae82, 0x224d, 0x470f, {0xa1, 0xa1, 0xfe, 0x30, 0x16, 0xee, 0x9f, 0x9d}};
constexpr CLSID CLSID_DxcUtils = {
    0x6245d6af, 0x66e0, 0x48fd, {0x80, 0xb4, 0x4d, 0x27, 0x17, 0x96, 0x74, 0x8c}};
constexpr CLSID CLSID_DxcValidator = {
    0x8ca3e215, 0xf728, 0x4cf3, {0x8c, 0xdd, 0x88, 0xaf, 0x91, 0x75, 0x87, 0xa1}};
constexpr CLSID CLSID_DxcAssembler = {
    0xd728db68, 0xf903, 0x4f80, {0x94, 0xcd, 0xdc, 0xcf, 0x76, 0xec, 0x71, 0x51}};
constexpr CLSID CLSID_DxcContainerReflection = {
    0xb9f54489, 0x55b8, 0x400c, {0xba, 0x3a, 0x16, 0x75, 0xe4, 0x72, 0x8b, 0x91}};
constexpr CLSID CLSID_DxcOptimizer = {
    0xae2cd79f, 0xcc22, 0x453f, {0x9b, 0x6b, 0xb1, 0x24, 0xe7, 0xa5, 0x20, 0x4c}};
constexpr CLSID CLSID_DxcContainerBuilder = {
    0x94134294, 0x411f, 0x4574, {0xb4, 0xd0, 0x87, 0x41, 0xe2, 0x52, 0x40, 0xd2}};
constexpr CLSID CLSID_DxcPdbUtils = {
    0x54621dfb, 0xf2ce, 0x457e, {0xae, 0x8c, 0xec, 0x35, 0x5f, 0xae, 0xec, 0x7c}};
// clang-format on

extern "C" [[gnu::visibility("default")]] HRESULT
DxcCreateInstance(REFCLSID Class, REFIID ID, LPVOID *Out);
extern "C" [[gnu::visibility("default")]] HRESULT
DxcCreateInstance2(IMalloc *Allocator, REFCLSID Class, REFIID ID, LPVOID *Out);

#endif // LLVM_CLANG_TOOLS_DXCOMPILER_INTERFACES_H
