cardrig_layer(rig USES common emulator reader LIBRARIES pugixml::pugixml EXCLUDE "^keeper/")

add_subdirectory(keeper)
# Sessions find both at run time.
add_dependencies(cardrig_rig cardrig_keeper cardrig_pcsclite)
