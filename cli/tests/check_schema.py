"""Usage: check_schema.py SCHEMA FILE...  Prints each file that the schema refuses."""
import json
import sys

import jsonschema
import yaml

with open(sys.argv[1]) as schema_file:
    schema = json.load(schema_file)
jsonschema.Draft7Validator.check_schema(schema)
validator = jsonschema.Draft7Validator(schema)
for name in sys.argv[2:]:
    with open(name, encoding="utf-8") as file:
        # An editor's YAML has no dates, and its keys are text.
        document = json.loads(json.dumps(yaml.safe_load(file), default=str))
    if not validator.is_valid(document):
        print(name)
