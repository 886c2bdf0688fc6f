"""The C API from Python, through the shared libraries."""
import ctypes as c
import json
import threading

import pytest

Handle = c.c_void_p
Out = c.POINTER(Handle)
RUNTIME, CANCELLED = 3, 5


class Text(c.Structure):
    _fields_ = [("data", c.POINTER(c.c_char)), ("size", c.c_size_t)]

    @classmethod
    def from_param(cls, text):
        data = text.encode()
        return cls(c.create_string_buffer(data), len(data))

    def __str__(self):
        return c.string_at(self.data, self.size).decode()


Function = c.CFUNCTYPE(Handle, c.c_void_p, Handle, Handle)
Writer = c.CFUNCTYPE(c.c_bool, c.c_void_p, Text)

SIGNATURES = {
    "compile": (Handle, Text, c.c_void_p, Out),
    "parse_json": (Handle, Handle, Text, Text, Out),
    "program_free": (None, Handle),
    "vm_new": (Handle, Handle),
    "vm_cancel": (None, Handle),
    "vm_free": (None, Handle),
    "error_get_kind": (c.c_int, Handle),
    "error_report": (Text, Handle, c.c_bool),
    "error_free": (None, Handle),
    "make_text": (Handle, Handle, Text),
    "make_function": (Handle, Handle, Text, Function, c.c_void_p, c.c_void_p),
    "fail": (Handle, Handle, Text),
    "value_as_text": (c.c_bool, Handle, c.POINTER(Text)),
    "value_free": (None, Handle),
    "set_number": (None, Handle, Text, c.c_double),
    "set_text": (None, Handle, Text, Text),
    "set_value": (None, Handle, Text, Handle),
    "set_fields": (None, Handle, Handle),
    "render": (Handle, Handle, c.POINTER(Text)),
    "render_to": (Handle, Handle, Writer, c.c_void_p),
}


class Failure(Exception):
    pass


@pytest.fixture(scope="module")
def lib(shared_prefix):
    library = c.CDLL(str(next(shared_prefix.rglob("libsennit_compiler.so"))))
    for name, (result, *arguments) in SIGNATURES.items():
        function = getattr(library, f"sennit_{name}")
        function.restype, function.argtypes = result, arguments
    return library


def check(lib, error):
    if error:
        failure = Failure(
            lib.sennit_error_get_kind(error), str(lib.sennit_error_report(error, False))
        )
        lib.sennit_error_free(error)
        raise failure


def render(lib, vm):
    text = Text()
    check(lib, lib.sennit_render(vm, text))
    return str(text)


@pytest.fixture
def new_vm(lib):
    made = []

    def make(source):
        program = Handle()
        check(lib, lib.sennit_compile(source, None, program))
        made.append(lib.sennit_vm_new(program))
        lib.sennit_program_free(program)
        return made[-1]

    yield make
    for vm in made:
        lib.sennit_vm_free(vm)


def test_inputs(lib, new_vm):
    vm = new_vm('"$name ${n * 2} ${for (t in tags) "<${t.label}>"}"')
    lib.sennit_set_text(vm, "name", "Zoë\0!")
    lib.sennit_set_number(vm, "n", 1.25)
    data = Handle()
    document = json.dumps({"tags": [{"label": "a"}, {"label": 2**63}]})
    check(lib, lib.sennit_parse_json(vm, document, "data.json", data))
    lib.sennit_set_fields(vm, data)
    lib.sennit_value_free(data)
    assert render(lib, vm) == f"Zoë\0! 2.5 <a><{2**63}>"


def test_compile_error(new_vm):
    with pytest.raises(Failure, match=r"<source>:2:\d+: error: "):
        new_vm("1 +\n)")


def test_python_function(lib, new_vm):
    @Function
    def shout(_context, vm, argument):
        text = Text()
        if not lib.sennit_value_as_text(argument, text):
            return lib.sennit_fail(vm, "only text can be shouted")
        return lib.sennit_make_text(vm, str(text).upper())

    vm = new_vm('"${shout word}!"')
    function = lib.sennit_make_function(vm, "shout", shout, None, None)
    lib.sennit_set_value(vm, "shout", function)
    lib.sennit_value_free(function)

    lib.sennit_set_number(vm, "word", 1)
    with pytest.raises(Failure, match="only text can be shouted") as failure:
        render(lib, vm)
    assert failure.value.args[0] == RUNTIME
    lib.sennit_set_text(vm, "word", "straße")
    assert render(lib, vm) == "STRASSE!"


def test_streaming(lib, new_vm):
    vm = new_vm('"${for (i in 1..n) "$i,"}"')
    lib.sennit_set_number(vm, "n", 200_000)
    pieces = []
    writer = Writer(lambda _context, piece: pieces.append(str(piece)) or True)
    check(lib, lib.sennit_render_to(vm, writer, None))
    assert len(pieces) > 1
    assert "".join(pieces) == "".join(f"{i}," for i in range(1, 200_001))


def test_cancelling_from_another_thread(lib, new_vm):
    vm = new_vm("let spin n = spin (n + 1) in spin 0")
    timer = threading.Timer(0.01, lib.sennit_vm_cancel, [vm])
    timer.start()
    with pytest.raises(Failure) as failure:
        render(lib, vm)
    timer.join()
    assert failure.value.args[0] == CANCELLED
