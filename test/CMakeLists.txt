set(LIT_CONFIG ${CMAKE_CURRENT_SOURCE_DIR}/lit.cfg.py)
configure_file(lit.site.cfg.py.in lit.site.cfg.py @ONLY)
set(LIT_CONFIG ${CMAKE_CURRENT_SOURCE_DIR}/Unit/lit.cfg.py)
configure_file(lit.site.cfg.py.in Unit/lit.site.cfg.py @ONLY)

add_custom_target(check
  COMMAND ${Python3_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/tools/check.py
    ${LLVM_TOOLS_DIR}/lit --succinct --verbose ${CMAKE_CURRENT_BINARY_DIR}
  USES_TERMINAL)
add_dependencies(check test-tools)
