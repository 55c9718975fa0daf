cardrig_layer(reader USES common LIBRARIES PkgConfig::pcsclite pugixml::pugixml)
