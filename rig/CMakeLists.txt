cardrig_layer(rig USES common emulator reader)
