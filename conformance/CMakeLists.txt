cardrig_layer(conformance USES common emulator reader rig)
