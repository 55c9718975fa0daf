# libcardrig.so holds the layers that it needs, and exports the public header's names alone.
add_library(cardrig_api SHARED cardrig.cpp)
add_library(cardrig::cardrig ALIAS cardrig_api)
set_target_properties(cardrig_api PROPERTIES
    OUTPUT_NAME cardrig
    EXPORT_NAME cardrig
    VERSION ${PROJECT_VERSION}
    SOVERSION ${PROJECT_VERSION_MAJOR}
    LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
target_compile_features(cardrig_api PUBLIC cxx_std_17)
target_include_directories(cardrig_api PUBLIC
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(cardrig_api PRIVATE cardrig_emulator cardrig_reader)
target_link_options(cardrig_api PRIVATE LINKER:--exclude-libs,ALL,--as-needed)
cardrig_compile_options(cardrig_api)
cardrig_tests(api)

include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/cardrig)
write_basic_package_version_file(cardrig-config-version.cmake COMPATIBILITY SameMajorVersion)
install(TARGETS cardrig_api EXPORT cardrig)
install(DIRECTORY include/ TYPE INCLUDE)
install(EXPORT cardrig NAMESPACE cardrig:: FILE cardrig-config.cmake DESTINATION ${package_folder})
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/cardrig-config-version.cmake DESTINATION ${package_folder})

if(CARDRIG_TESTS)
    add_subdirectory(example)
    cardrig_compile_options(card_test)
endif()
