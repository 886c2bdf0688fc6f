"""Runs every example in the manual, and those in docs/examples. manual.py has the forms."""

import json
import os
import re
import shutil
import subprocess
from html.parser import HTMLParser
from pathlib import Path

import pytest

from manual import File, examples

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "docs" / "examples"
SENNIT = os.path.abspath(os.environ["SENNIT"])
PAGES = sorted(
    page
    for page in [ROOT / "README.md", *ROOT.glob("docs/**/*.md")]
    if "node_modules" not in page.parts
)
MARK = "\x1e"


def run_session(commands, folder, environment):
    """The output and exit status of each command, all run by one shell."""
    after = f'\nstatus=$?; printf "{MARK}%s{MARK}" $status; (exit $status)\n'
    result = subprocess.run(
        ["sh", "-c", after.join(commands) + after],
        cwd=folder,
        env=environment,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        timeout=600,
    )
    parts = result.stdout.decode(errors="replace").split(MARK)
    assert len(parts) == 2 * len(commands) + 1, f"the shell stopped early: {parts[-1]}"
    return zip(parts[::2], map(int, parts[1::2]))


def faults_in(page, scratch):
    folder = scratch / "work"
    shutil.copytree(
        ROOT / "docs", folder / "docs", ignore=shutil.ignore_patterns("*.md", "playground")
    )
    (scratch / "bin").mkdir()
    (scratch / "bin" / "sennit").symlink_to(SENNIT)
    path = f"{scratch / 'bin'}{os.pathsep}{os.environ['PATH']}"
    environment = os.environ | {"PATH": path, "HOME": str(scratch), "LC_ALL": "C.UTF-8"}
    faults = []
    for example in examples(page):
        if isinstance(example, File):
            (folder / example.name).parent.mkdir(parents=True, exist_ok=True)
            (folder / example.name).write_text(example.text, encoding="utf-8")
            continue
        results = run_session([command for command, _ in example.steps], folder, environment)
        for (command, wanted), (output, status) in zip(example.steps, results):
            # A page cannot show that the last line has no line break.
            if wanted not in (output, output + "\n") or (status != 0 and "error" not in wanted):
                faults.append(
                    f"line {example.line}: {command}\n"
                    f"--- the page says\n{wanted}--- it gives, with status {status}\n{output}"
                )
    return faults


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_page(page, tmp_path):
    if faults := faults_in(page.read_text(encoding="utf-8"), tmp_path):
        pytest.fail("\n\n".join(faults), pytrace=False)


@pytest.mark.parametrize(
    "form",
    [
        "```console\n$ sennit eval '1 +\n> 1'\n{}\n```\n",
        "```curv\n1 + 1\n```\n\n```text\n{}\n```\n",
        "```json title=d.json\n2\n```\n```console\n$ sennit eval n \\\n --data n=d.json\n{}\n```\n",
        "So `1 + 1` → `{}`.\n",
        "| or | `if (false \\|\\| true) 2 else 0` → `{}` |\n",
        "``[1] `concat_of` 1 where (concat_of [a, b] = 2)`` → `{}`\n",
    ],
)
@pytest.mark.parametrize("answer, faults", [(2, 0), (3, 1)])
def test_each_form_is_checked(form, answer, faults, tmp_path):
    assert len(faults_in(form.format(answer), tmp_path)) == faults


def render(folder, template, data):
    """Renders an example, and checks it against the output that is kept beside it."""
    command = [SENNIT, "run", template, "--data", data]
    output = subprocess.run(command, cwd=EXAMPLES / folder, capture_output=True, text=True)
    assert (output.returncode, output.stderr) == (0, "")
    expected = EXAMPLES / folder / "expected" / template.removesuffix(".snt")
    assert output.stdout == expected.read_text(encoding="utf-8")
    return output.stdout


def test_nginx_keeps_its_own_variables():
    text = render("nginx", "nginx.conf.snt", "sites.json")
    assert "return 301 https://$host$request_uri;" in text
    assert text.count("{") == text.count("}")
    assert "\n\n\n" not in text


def test_kubernetes_is_the_yaml_that_the_data_asks_for():
    import yaml

    documents = list(yaml.safe_load_all(render("kubernetes", "stack.yaml.snt", "stack.json")))
    by_name = {(item["kind"], item["metadata"]["name"]): item for item in documents}
    for service in json.loads((EXAMPLES / "kubernetes" / "stack.json").read_text())["services"]:
        pod = by_name["Deployment", service["name"]]["spec"]["template"]["spec"]
        variables = pod["containers"][0].get("env", [])
        assert {v["name"]: v["value"] for v in variables if "value" in v} == service["env"]
        if "files" in service:
            assert by_name["ConfigMap", service["name"]]["data"] == service["files"]


def test_generated_c_compiles_and_round_trips(tmp_path):
    (tmp_path / "protocol.h").write_text(render("c-codegen", "protocol.h.snt", "schema.json"))
    source = EXAMPLES / "c-codegen" / "round_trip.c"
    flags = ["-std=c99", "-Wall", "-Wextra", "-Wpedantic", "-Werror"]
    subprocess.run(["cc", *flags, "-I.", source, "-o", "round_trip"], cwd=tmp_path, check=True)
    subprocess.run([tmp_path / "round_trip"], check=True)


@pytest.mark.parametrize("page, title", [("index.html", "Posts"), ("about.html", "About")])
def test_each_page_of_the_site_is_set_in_the_layout(page, title):
    text = render("site", f"{page}.snt", "site.json")
    assert f"<title>{title} - Wax &amp; Wing</title>" in text
    assert f'<a href="{page}" aria-current="page">' in text
    assert "swarm" not in text


def test_html_report_shows_awkward_text_as_text():
    texts, tags = [], []
    parser = HTMLParser()
    parser.handle_data = texts.append
    parser.handle_starttag = lambda tag, _: tags.append(tag)
    parser.feed(render("report", "report.html.snt", "results.json"))
    results = json.loads((EXAMPLES / "report" / "results.json").read_text(encoding="utf-8"))
    for case in (case for suite in results["suites"] for case in suite["cases"]):
        assert case["name"] in texts
        assert "message" not in case or case["message"] in texts
    assert "script" not in tags


def test_a_binary_file_compiles_back_to_its_bytes(tmp_path):
    folder = EXAMPLES / "embed"
    subprocess.run([SENNIT, "run", folder / "dot.h.snt", "-o", tmp_path / "dot.h"], check=True)
    (tmp_path / "main.c").write_text(
        '#include <stdio.h>\n#include "dot.h"\n'
        "int main(void) { return !fwrite(dot_png, sizeof dot_png, 1, stdout); }\n"
    )
    subprocess.run(["cc", "-Wall", "-Werror", "main.c", "-o", "dot"], cwd=tmp_path, check=True)
    assert subprocess.check_output([tmp_path / "dot"]) == (folder / "dot.png").read_bytes()


@pytest.mark.parametrize("generator", ["Ninja", "Unix Makefiles"])
def test_a_change_of_schema_rebuilds_only_what_it_must(generator, tmp_path):
    source, build = tmp_path / "a schema", tmp_path / "build"
    shutil.copytree(EXAMPLES / "schema", source)
    # The example needs no more of the package than its functions and a command.
    functions = ROOT / "compiler" / "cmake" / "sennit-scripts.cmake"
    (tmp_path / "sennit-config.cmake").write_text(f'include("{functions}")\n')
    settings = [f"-Dsennit_DIR={tmp_path}", f"-DSENNIT_COMMAND={SENNIT}"]
    subprocess.run(["cmake", "-G", generator, "-S", source, "-B", build, *settings], check=True)

    def compiled_after(name=None, old="", new=""):
        if name:
            (source / name).write_text((source / name).read_text().replace(old, new))
        log = subprocess.check_output(["cmake", "--build", build], text=True)
        return set(re.findall(r"Building C object .*/(\w+\.c)\.o", log))

    assert compiled_after() == {"main.c", "enums.c"}
    assert compiled_after() == set()
    if generator == "Ninja":
        assert "no work to do" in subprocess.check_output(["ninja", "-C", build], text=True)
    assert compiled_after("schema.yaml", "prefix:", "# A comment\nprefix:") == set()
    assert compiled_after("schema.yaml", "On its way", "Sent") == {"enums.c"}
    assert compiled_after("enums.c.snt", "Generated", "Made") == {"enums.c"}
    assert compiled_after("schema.yaml", "paid:", "settled:") == {"main.c", "enums.c"}
    assert subprocess.check_output([build / "schema"]) == b'Sent\nLarge, or "family size"\n'
