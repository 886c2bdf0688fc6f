"""What the command does with warnings. tests/scripts/warnings.cases has each kind."""

import pytest

from command import error, output, run, write

AT_RUN = '"${port == 80}"'
AT_COMPILING = "<script>$port</script>"


def warnings_in(result):
    assert result.returncode == 0
    return [line for line in result.stderr.decode().splitlines() if "warning:" in line]


@pytest.mark.parametrize(
    "name, source, text",
    [("a.curv", AT_RUN, "false"), ("a.html.snt", AT_COMPILING, "<script>80</script>")],
)
def test_the_three_choices(name, source, text):
    words = ["run", write(name, source), "-D", "port=80"]
    result = run(*words)
    assert (result.stdout.decode(), len(warnings_in(result))) == (text, 1)
    assert output(*words, "--warnings", "off") == text
    message = error(*words, "--warnings", "error")
    assert message == result.stderr.decode().replace("warning:", "error:")


def test_check_gives_those_that_need_no_run():
    assert len(warnings_in(run("check", write("a.html.snt", AT_COMPILING)))) == 1
    assert output("check", write("a.curv", AT_RUN)) == ""


def test_a_place_warns_once_over_all_rows_and_jobs():
    write("a.snt", "${for (i in 1..3) port == 80}${port != 80}\n")
    write("rows.jsonl", '{"port": "80"}\n' * 5000)
    found = warnings_in(run("run", "a.snt", "--each", "rows.jsonl", "--jobs", "3"))
    assert sorted(line.split(": ")[0] for line in found) == ["a.snt:1:19", "a.snt:1:32"]


def test_stripped_bytecode_still_warns():
    output("compile", write("a.snt", "$db.host"), "--strip", "-o", "a.snb")
    result = run("run", "a.snb", "--data", write("d.json", '{"db": {"host": "secret"}}'))
    assert "`${db.host}`" in result.stderr.decode() and b"secret" not in result.stderr


def test_the_repl_warns_once_of_an_entry_that_lasts():
    result = run("repl", input=b'1\nsame = "1" == 1\nsame\n2\n')
    [warning] = warnings_in(result)
    assert warning.startswith("<repl>:1:8: ")


def test_a_script_cannot_catch_a_warning():
    script = 'do assert_error ["", "1" == 1] in 0'
    assert "never equals" in error("eval", script, "--warnings", "error")


def test_an_unused_define_names_the_nearest_input():
    result = run("eval", "port ?? 1", "-D", "prot=80")
    assert len(warnings_in(result)) == 1 and "`port`" in result.stderr.decode()
