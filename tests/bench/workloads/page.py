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
page = template.stream(json.loads(Path(sys.argv[1]).read_bytes()))
page.enable_buffering(4096)
for piece in page:
    # Jinja2 spells the entity for a double quote differently.
    sys.stdout.buffer.write(piece.replace("&#34;", "&quot;").encode())
