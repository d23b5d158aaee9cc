# Installation, the CMake package and the Debian package.

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

# `clang` stays off PATH, where it would hide the system's.
set(private_dir ${CMAKE_INSTALL_LIBEXECDIR}/clang-hlsl)
install(TARGETS clang hlsl-llvm-spirv DESTINATION ${private_dir})
install(TARGETS hlsl-lsp hlsl-migrate)
# The loader does not search this folder, so a real DXC is not hidden.
install(TARGETS dxcompiler DESTINATION ${CMAKE_INSTALL_LIBDIR}/clang-hlsl)

install(DIRECTORY clang/include/clang-hlsl TYPE INCLUDE)

foreach(program clang hlsl-llvm-spirv hlsl-lsp hlsl-migrate)
  link_hlsl_statically(${program})
endforeach()

file(RELATIVE_PATH link_target ${CMAKE_INSTALL_FULL_BINDIR}
  ${CMAKE_INSTALL_FULL_LIBEXECDIR}/clang-hlsl/clang)
set(staging ${PROJECT_BINARY_DIR}/package)
file(MAKE_DIRECTORY ${staging})
foreach(name clang-hlsl clang-dxc)
  file(CREATE_LINK ${link_target} ${staging}/${name} SYMBOLIC)
  install(FILES ${staging}/${name} TYPE BIN)
endforeach()

set(package_dir ${CMAKE_INSTALL_DATADIR}/cmake/ClangHLSL)
configure_package_config_file(cmake/package/ClangHLSLConfig.cmake.in
  ${staging}/ClangHLSLConfig.cmake INSTALL_DESTINATION ${package_dir}
  PATH_VARS CMAKE_INSTALL_BINDIR CMAKE_INSTALL_INCLUDEDIR CMAKE_INSTALL_LIBDIR)
write_basic_package_version_file(${staging}/ClangHLSLConfigVersion.cmake
  COMPATIBILITY SameMajorVersion ARCH_INDEPENDENT)
install(FILES cmake/package/AddHLSLShader.cmake ${staging}/ClangHLSLConfig.cmake
  ${staging}/ClangHLSLConfigVersion.cmake DESTINATION ${package_dir})

set(doc_dir ${CMAKE_INSTALL_DATADIR}/doc/clang-hlsl)
install(DIRECTORY docs/ DESTINATION ${doc_dir})
install(FILES LICENSE DESTINATION ${doc_dir} RENAME copyright)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME clang-hlsl)
set(CPACK_PACKAGE_CONTACT "The clang-hlsl developers")
set(CPACK_PACKAGE_DESCRIPTION
  "It has references, pointers and operator overloading, and takes DXC's flags.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_COMPRESSION_TYPE zstd)
include(CPack)
