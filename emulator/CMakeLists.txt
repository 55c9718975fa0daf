cardrig_layer(emulator USES common LIBRARIES pugixml::pugixml ZLIB::ZLIB)
