cardrig_layer(common LIBRARIES fmt::fmt nlohmann_json::nlohmann_json OpenSSL::Crypto tl::expected yaml-cpp
              PkgConfig::utf8proc Threads::Threads ZLIB::ZLIB ${CMAKE_DL_LIBS})
target_compile_definitions(cardrig_common PUBLIC OPENSSL_NO_DEPRECATED OPENSSL_API_COMPAT=30000)
set_source_files_properties(installation.cpp PROPERTIES COMPILE_DEFINITIONS CARDRIG_VERSION="${PROJECT_VERSION}")
