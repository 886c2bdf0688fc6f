"""letter.snt in Jinja2, once for each row of a CSV file."""

import csv
import sys

import jinja2

TEMPLATE = (
    "To: {{ name }} <{{ email }}>\n"
    "Dear {{ name }}, your order {{ id }}{% if status == 'late' %} is late, and{% endif %}"
    " will reach {{ city }} on {{ date }}.\n"
)

with open(sys.argv[1], encoding="utf-8", newline="") as file:
    environment = jinja2.Environment(keep_trailing_newline=True)
    render = environment.from_string(TEMPLATE).render
    sys.stdout.writelines(map(render, csv.DictReader(file)))
