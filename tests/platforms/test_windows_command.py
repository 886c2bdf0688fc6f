"""The command as it is built for Windows, under Wine.

SENNIT is sennit.exe, SENNIT_EMULATOR is `wine`, and SENNIT_NATIVE is this system's own command.
Wine is slow to start, so each run checks as much as it can.
"""

import os
import re
import signal
import struct
import subprocess
import sys
import termios
from pathlib import Path

import pytest

sys.path.append(str(Path(__file__).parents[1] / "cli"))

from command import FOREVER, PATIENCE, SENNIT, Terminal, wait_until, write  # noqa: E402

EMULATOR = os.environ["SENNIT_EMULATOR"]
WINDOWS = [EMULATOR, SENNIT]
NATIVE = [os.path.abspath(os.environ["SENNIT_NATIVE"])]
NAME = "é日😀"  # No code page has all three.
LATE_FAILURE = '"${for (i in 1..200000) i}${error "late"}"'


@pytest.fixture(scope="module", autouse=True)
def wine(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        prefix = os.environ.get("WINEPREFIX") or tmp_path_factory.mktemp("wine")
        patch.setenv("WINEPREFIX", str(prefix))
        patch.setenv("WINEDEBUG", "-all")
        patch.setenv("WINEDLLOVERRIDES", "mscoree,mshtml=")
        patch.setenv("LC_ALL", "C.UTF-8")
        patch.setenv("TERM", "xterm")
        patch.delenv("NO_COLOR", raising=False)
        # Wine's services live as long as some program does. Were a test to start them, they would
        # hold its pipes open.
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        subprocess.run([*WINDOWS, "--version"], stdin=subprocess.DEVNULL, check=True, **quiet)
        with subprocess.Popen([*WINDOWS, "repl"], stdin=subprocess.PIPE, **quiet):
            yield


@pytest.fixture(autouse=True)
def scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run(*words, command=WINDOWS, input=b"", **options):
    return subprocess.run(
        [*command, *words], input=input, capture_output=True, timeout=PATIENCE, **options
    )


def output(*words, **options):
    result = run(*words, **options)
    assert (result.returncode, result.stderr.decode()) == (0, "")
    return result.stdout


def error(*words, status=1, **options):
    result = run(*words, **options)
    assert result.returncode == status, result.stderr.decode()
    return result.stderr.decode()


def with_drive(path):
    return "Z:" + os.path.abspath(path).replace("/", "\\")


def tree():
    return {str(path): path.is_file() and path.read_bytes() for path in Path().rglob("*")}


def test_the_program_needs_only_windows_and_has_its_stack():
    image = Path(SENNIT).read_bytes()
    libraries = {name.lower() for name in re.findall(rb"[\w+-]+\.dll(?=\0)", image)}
    assert b"kernel32.dll" in libraries
    assert not [name for name in libraries if name.startswith(b"lib")]
    (header,) = struct.unpack_from("<I", image, 0x3C)
    (stack_reserve,) = struct.unpack_from("<Q", image, header + 96)
    assert stack_reserve == 8 << 20
    assert output("eval", "(" * 250 + "1" + ")" * 250) == b"1"


def test_arguments_and_the_environment():
    texts = [NAME, "", "a  b", '"', '\\"\\', "a b\\", "\\\\x", "*", "/x"]
    flags = [word for i, text in enumerate(texts) for word in ("-D", f"x{i}={text}")]
    names = [f"x{i}" for i in range(len(texts))] + ["from_outside", "nothing"]
    code = f'/* not a flag */ join "|" [{", ".join(names)}]'
    environment = os.environ | {"FROM_OUTSIDE": NAME * 200, "nothing": ""}
    found = output("eval", code, "--env", *flags, env=environment)
    assert found.decode().split("|") == texts + [NAME * 200, ""]


def test_streams_carry_bytes_as_they_are():
    result = run("eval", 'do print "a" in "b$nl$[26]c$[13]"')
    assert (result.stdout, result.stderr) == (b"b\n\x1ac\r", b"a\n")
    code = output("compile", write("a.curv", '"$[26,13,10]$x"'), "-o", "-", command=NATIVE)
    assert output("run", "-", "-Dx=1", input=code) == b"\x1a\r\n1"


def test_names_backslashes_and_drives():
    write(f"{NAME}/main.curv", f'"${{file "sub/{NAME}.curv"}}$a${{b.n}}$c"')
    write(f"{NAME}/sub/{NAME}.curv", 'file {text: "..\\text"}')
    write(f"{NAME}/text", "t")
    flags = ["--data", with_drive(write(f"{NAME}/a=.json", '{"a": 1}'))]
    flags += ["--data", "b=" + with_drive(write("b.json", '{"n": 2}'))]
    flags += ["--data", ".\\" + write("c=.json", '{"c": 3}')]
    output("run", f"{NAME}\\main.curv", *flags, "-o", f"{NAME}\\{NAME}", "--depfile", f"{NAME}.d")
    assert Path(NAME, NAME).read_text() == "t123"
    here = "Z:" + os.getcwd()
    assert Path(f"{NAME}.d").read_bytes().decode().splitlines()[0].split() == [
        f"{NAME}/{NAME}:",
        f"{NAME}/main.curv",
        f"{here}/b.json",
        f"{here}/{NAME}/a=.json",
        f"{here}/c=.json",
        f"{NAME}/sub/{NAME}.curv",
        f"{NAME}/text",
    ]


def test_long_paths_and_paths_that_start_as_a_share_does():
    folder = "/".join(["d" * 100] * 3)
    write(f"{folder}/a.curv", 'file "b.curv"')
    write(f"{folder}/b.curv", "7")
    output("run", f"{folder}/a.curv", "-o", f"{folder}/out")
    assert Path(folder, "out").read_text() == "7"
    assert output("run", "\\\\?\\" + with_drive(f"{folder}/a.curv")) == b"7"


def test_bytecode_and_headers_are_those_of_this_system():
    write(f"src/{NAME}.snt", f'${{file "lib/a.curv"}}${{file "../{NAME}.curv"}}\r\n')
    write("src/lib/a.curv", '[x + 1, file "./../lib/b.curv"]')
    write("src/lib/b.curv", "y + 0.1")
    write(f"{NAME}.curv", "z + 1")
    code = output("compile", f"src/{NAME}.snt", "-o", "-", command=NATIVE)
    for source in [f"src\\{NAME}.snt", with_drive(f"src/{NAME}.snt")]:
        assert output("compile", source, "-o", "-") == code
    words = ["compile", f"src/{NAME}.snt", "--emit=header", "-o"]
    output(*words, "a.h", command=NATIVE)
    output(*words, "src\\a.h")
    assert Path("src/a.h").read_bytes() == Path("a.h").read_bytes()


def test_check_expands_wildcards_and_names_each_fault():
    write(f"d/{NAME}.curv", f'file "{NAME}.json"')
    write("d/b.curv", 'file "."')
    write("d/c.txt", "(")
    lines = [
        line for line in error("check", "d\\*.curv", "*.none", "d").split("\n") if ": " in line
    ]
    errors = [line for line in lines if "error" in line]
    assert len(errors) == 4
    assert errors[0].startswith("d\\b.curv:1:") and errors[0].endswith("it is a directory")
    assert errors[1].startswith(f"d\\{NAME}.curv:1:") and f"{NAME}.json`: No such" in errors[1]
    assert errors[2].startswith("*.none: error: cannot read the file: ")
    assert errors[3] == "d: error: cannot read the file: is a directory"


def test_replacing_a_file():
    write("out", "old text")
    assert "late" in error("eval", LATE_FAILURE, "-o", "out")
    assert tree() == {"out": b"old text"}
    with open("out") as reader:
        output("eval", "1", "-o", "out")
        assert (reader.read(), tree()) == ("old text", {"out": b"1"})
    os.utime("out", (1, 1))
    output("eval", "1", "-o", "out", "--if-changed")
    assert os.stat("out").st_mtime == 1 and tree() == {"out": b"1"}
    os.link(write("out", "old text"), "twin")
    output("eval", "2", "-o", "out", "--if-changed")
    assert tree() == {"out": b"2", "twin": b"2"}


def test_places_that_are_not_files():
    assert output("eval", "1", "-o", "NUL") == b""
    assert "no such file" in error("eval", "1", "-o", "gone\\out")
    assert tree() == {}
    assert "overwrite" in error("compile", write("a.curv", "1"), "-o", ".\\A.CURV", status=2)


def test_a_closed_pipe():
    reader, writer = os.pipe()
    os.close(reader)
    result = subprocess.run([*WINDOWS, "eval", "1"], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert result.returncode == 1 and b"broken pipe" in result.stderr


def test_several_files():
    write(f"{NAME}/same", "1")
    write(f"{NAME}/old", "old")
    os.utime(f"{NAME}/same", (1, 1))
    code = f'{{same: "1", old: "2", "a\\b/{NAME}": "3$nl", "console.txt": "4"}}'
    output("eval", code, "--out-dir", with_drive(NAME) + "\\", "--if-changed")
    files = {name[len(NAME) + 1 :]: text for name, text in tree().items() if text}
    assert files == {"same": b"1", "old": b"2", f"a/b/{NAME}": b"3\n", "console.txt": b"4"}
    assert os.stat(f"{NAME}/same").st_mtime == 1 and len(os.listdir(NAME)) == 4


@pytest.mark.parametrize(
    "name, cause",
    [
        ("z\\..\\..\\x", "leaves `o`"),
        ("\\x", "leading `\\`"),
        ("C:x", "leading `C:`"),
        ("\\\\.\\NUL", "leaves `o`"),
        ("kept:stream", "it has `:`"),
        ("z/.. /x", "a dot or a space"),
        ("kept.", "a dot or a space"),
        ("z/nul .txt", "device"),
        ("COM¹/x", "device"),
        ("LONGNA~1.TXT", "short name"),
        ("É", "differ only in case"),
        ("É/x", "holds another output"),
        (".SENNIT-0.tmp/0", "own use"),
    ],
)
def test_names_that_would_escape_or_alias(name, cause):
    write("o/kept", "old")
    before = tree()
    code = '{kept: "new", "é": "new", "$name": ""}'
    assert cause in error("eval", code, "--out-dir", "o", "-D", f"name={name}")
    assert tree() == before


def test_a_failure_to_move_one_file_restores_the_others():
    write("o/a", "old")
    before = tree()
    error("eval", '{a: "new", "b/c": "new", "z/${repeat 300 "z"}": ""}', "--out-dir", "o")
    assert tree() == before


def test_rows_keep_their_order():
    rows = ("a\r\n" + "".join(f"{i}\r\n" for i in range(100_000))).encode()
    text = "".join(f"{i}\n" for i in range(100_000)).encode()
    words = ["eval", '"$a$nl"', "--jobs=4", "--data-format=csv", "--each"]
    assert output(*words, "-", input=rows) == text
    assert output(*words, write("rows", rows), "-o", "rows") == b"" and tree() == {"rows": text}


def test_rows_are_answered_as_they_arrive_and_a_failure_does_not_wait_for_more():
    pipes = {name: subprocess.PIPE for name in ["stdin", "stdout", "stderr"]}
    command = [*WINDOWS, "eval", "a + 1", "--each", "-", "--jobs=3"]
    with subprocess.Popen(command, bufsize=0, **pipes) as process:
        process.stdin.write(b'{"a": 1}\n')
        assert process.stdout.read(1) == b"2"
        process.stdin.write(b'{"a": "x"}\n')
        assert process.wait(PATIENCE) == 1
        assert b"<stdin>:2" in process.stderr.read()


@pytest.mark.parametrize(
    "name, codec, cell",
    [
        ("latin1", "cp1252", "é€"),
        ("ISO-8859-2", "iso8859-2", "ő"),
        ("Shift_JIS", "shift_jis", "日本ｶ表"),
        ("utf-16be", "utf-16-be", NAME),
        ("utf-8", "utf-16", NAME),
        ("utf-8", "utf-32", NAME),
    ],
)
def test_encodings(name, codec, cell):
    # So many that some character is split between two reads.
    path = write("r.csv", ("ab\n" + f"{cell}x\n" * 70_000).encode(codec))
    assert output("eval", "ab", "--each", path, "--encoding", name) == f"{cell}x".encode() * 70_000


@pytest.mark.parametrize(
    "name, content",
    [("cp1252", b"a\nb\x81\n"), ("sjis", b"a\nb\x93"), ("utf-16le", b"a\0\n\0b\0\0\xd8c\0")],
)
def test_bytes_that_the_encoding_lacks(name, content):
    words = ["eval", "1", "--data", "d=" + write("r.csv", content), "--encoding", name]
    assert error(*words).startswith("r.csv:2:2: error: ")
    assert error(*words) == error(*words, command=NATIVE)


def test_an_unknown_encoding():
    assert "cp850" in error("eval", "1", "--data=d", "--encoding=cp1", status=2)


@pytest.mark.parametrize("flag, waiting", [("-o=out", ".*.tmp"), ("--out-dir=.", ".*/0")])
def test_ctrl_c_leaves_nothing_behind(flag, waiting):
    write("out", "old")
    command = [*WINDOWS, "eval", '{out: "new"}', "--each", "-", *flag.split("=")]
    with subprocess.Popen(command, bufsize=0, stdin=subprocess.PIPE) as process:
        process.stdin.write(b"{}\n")
        wait_until(lambda: list(Path().glob(waiting)))
        process.send_signal(signal.SIGINT)
        assert process.wait(PATIENCE) != 0
    wait_until(lambda: os.listdir() == ["out"])
    assert tree() == {"out": b"old"}


def test_the_repl_on_a_pipe():
    assert output("repl", input='x = "é"\r\n[x,\r\n2]'.encode()) == '["é",2]\n'.encode()


def test_the_repl_on_a_console():
    with Terminal(*WINDOWS, "repl", "--max-steps=unlimited") as console:
        console.expect(">>>")
        # Wine takes the terminal over only at the first read.
        wait_until(lambda: not termios.tcgetattr(console.master)[3] & termios.ICANON)
        console.type('upper "éж"\r')
        console.expect('"ÉЖ"')
        console.expect(">>>")
        console.type(f"do print (6 * 7) in {FOREVER}\r")
        console.expect("42")
        console.type("\x03")
        console.expect("\x1b[1;31merror: \x1b[0mthe run was cancelled")
        console.expect(">>>")
        console.type("\x04")
        assert console.finish()[0] == 0
