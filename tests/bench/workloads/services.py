"""Reads a YAML list with PyYAML's C loader, and adds up one field."""

import gc
import sys

import yaml  # type: ignore[import]

gc.disable()  # The collector would walk the growing document again and again.
with open(sys.argv[1], "rb") as file:
    services = yaml.load(file, yaml.CSafeLoader)
sys.stdout.write(str(sum(service["limits"]["memory"] for service in services)))
