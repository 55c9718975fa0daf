cardrig_layer(cli USES common emulator reader rig conformance LIBRARIES CLI11::CLI11 EXCLUDE "^main\\.cpp$|^manual/")
add_subdirectory(manual)

add_executable(cardrig_program main.cpp)
set_target_properties(cardrig_program PROPERTIES OUTPUT_NAME cardrig)
target_link_libraries(cardrig_program PRIVATE cardrig_cli)
cardrig_compile_options(cardrig_program)
install(TARGETS cardrig_program)
