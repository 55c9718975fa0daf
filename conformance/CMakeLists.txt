cardrig_layer(conformance USES common emulator reader rig LIBRARIES pugixml::pugixml)

cardrig_data(report/page report)
cardrig_data(suites suites)
