cardrig_layer(conformance USES common emulator reader rig LIBRARIES pugixml::pugixml)

cardrig_data(adapters adapters)
cardrig_data(report/page report)
cardrig_data(suites suites)
