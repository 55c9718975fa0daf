add_executable(cardrig_keeper main.cpp sandbox.cpp)
set_target_properties(cardrig_keeper PROPERTIES
    OUTPUT_NAME pcscd-keeper
    RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/cardrig)
target_include_directories(cardrig_keeper PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(cardrig_keeper PRIVATE cardrig_common PkgConfig::pcsclite)
target_link_options(cardrig_keeper PRIVATE LINKER:--as-needed)
cardrig_compile_options(cardrig_keeper)
cardrig_unity_by_folder(cardrig_keeper main.cpp sandbox.cpp)
install(TARGETS cardrig_keeper DESTINATION lib/cardrig)
