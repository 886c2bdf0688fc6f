"""page.html.snt in Jinja2, with autoescaping."""

import json
import sys
from pathlib import Path

import jinja2

TEMPLATE = (
    "<h1>{{ title }}</h1>\n<table>\n{% for user in users %}"
    "<tr id=\"u{{ user['id'] }}\">"
    "<td><a href=\"mailto:{{ user['email'] }}\">{{ user['name'] }}</a></td>"
    "<td>{{ user['bio'] }}</td>"
    "<td>{% for tag in user['tags'] %}<i>{{ tag }}</i>{% endfor %}</td>"
    "<td>{% if user['active'] %}{{ user['score'] }}{% else %}-{% endif %}</td></tr>\n"
    "{% endfor %}</table>\n"
)

template = jinja2.Environment(autoescape=True, keep_trailing_newline=True).from_string(TEMPLATE)
page = template.render(json.loads(Path(sys.argv[1]).read_bytes()))
# Jinja2 spells the entity for a double quote differently.
sys.stdout.buffer.write(page.replace("&#34;", "&quot;").encode())
