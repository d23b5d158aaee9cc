# Like any host, it links nothing of the compiler.
glob_hlsl_sources(sources ${CMAKE_CURRENT_SOURCE_DIR})
add_executable(dxc-client ${sources})
target_link_libraries(dxc-client PRIVATE dxcompiler-interfaces)
add_dependencies(test-tools dxc-client)
