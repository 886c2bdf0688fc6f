"""-o changes a file's contents, and nothing else about it."""

import os
import shutil
import stat
import struct
import subprocess
from pathlib import Path

import pytest

from command import SENNIT, error, output, write

NOBODY = 65534
ACL = "system.posix_acl_access"
LATE_FAILURE = '"${for (i in 1..200000) i}${error "late"}"'

needs_root = pytest.mark.skipif(os.geteuid() != 0, reason="only root can act as another user")


@pytest.fixture
def ordinary_user():
    """Options that run the command as a user who, unlike root, is bound by permissions."""
    if os.geteuid() != 0:
        return {}
    os.chmod(".", 0o777)
    command = shutil.copy(SENNIT, "./sennit")
    return {"executable": command, "user": NOBODY, "group": NOBODY, "extra_groups": []}


def set_acl(path, attribute=ACL):
    """Lets the owner and one other user read and write, and the owning group do nothing."""
    owner, named_user, group, mask, others = 0x01, 0x02, 0x04, 0x10, 0x20
    entries = [
        (owner, 6, -1),
        (named_user, 6, 1234),
        (group, 0, -1),
        (mask, 6, -1),
        (others, 0, -1),
    ]
    acl = struct.pack("<I", 2) + b"".join(struct.pack("<HHi", *entry) for entry in entries)
    try:
        os.setxattr(path, attribute, acl)
    except OSError:
        pytest.skip("this file system has no access control lists")
    return acl


def test_a_plain_file_is_replaced_atomically():
    with open(write("out", "old")) as reader:
        output("eval", "1", "-o", "out")
        assert (reader.read(), Path("out").read_text()) == ("old", "1")


@pytest.mark.parametrize("size", [0, 2, 1_000_000])
def test_hard_links_stay_joined(size):
    os.link(write("out", "old text"), "twin")
    error("eval", LATE_FAILURE, "-o", "out")
    assert Path("twin").read_text() == "old text"
    output("eval", f'repeat {size} "x"', "-o", "out")
    assert os.path.samefile("out", "twin") and Path("twin").read_text() == "x" * size
    assert sorted(os.listdir()) == ["out", "twin"]


def test_a_file_written_in_place_may_be_the_input():
    os.link(write("rows", '{"a": 1}\n' * 100_000), "twin")
    output("eval", "a", "--each", "rows", "-o", "twin")
    assert Path("rows").read_text() == "1" * 100_000


def test_a_file_in_a_directory_that_cannot_be_written(ordinary_user):
    os.chmod(write("closed/out", "old text"), 0o666)
    os.chmod(write("closed/fixed", "old"), 0o444)
    os.mkdir("spare")
    os.chmod("spare", 0o777)
    os.chmod("closed", 0o555)
    options = ordinary_user | {"env": {"TMPDIR": "spare"}}
    assert "late" in error("eval", LATE_FAILURE, "-o", "closed/out", **options)
    assert Path("closed/out").read_text() == "old text"
    output("eval", "1", "-o", "closed/out", **options)
    assert Path("closed/out").read_text() == "1" and os.listdir("spare") == []
    for name in ["closed/fixed", "closed/new"]:
        assert "permission denied" in error("eval", "1", "-o", name, **options)
    assert "`gone`" in error(
        "eval", "1", "-o", "closed/out", **options | {"env": {"TMPDIR": "gone"}}
    )


def in_own_mounts(script):
    """Runs a shell script in a private mount namespace, with the command as $0."""
    if subprocess.run("unshare -rm true", shell=True, capture_output=True).returncode != 0:
        pytest.skip("this system allows no private mounts")
    command = ["unshare", "-rm", "sh", "-c", script, SENNIT]
    return subprocess.run(command, capture_output=True, text=True)


def test_a_file_that_is_mounted_by_itself():
    write("outer", "old text")
    write("inner", "")
    result = in_own_mounts('mount --bind outer inner && "$0" eval 1 -o inner')
    assert (result.returncode, result.stderr, Path("outer").read_text()) == (0, "", "1")
    assert sorted(os.listdir()) == ["inner", "outer"]


def test_a_full_disk_leaves_a_file_whole_that_would_be_written_in_place():
    os.mkdir("small")
    result = in_own_mounts(
        "mount -t tmpfs -o size=1m none small && cd small && printf old > out && ln out twin &&"
        """ ! "$0" eval 'repeat 700000 "x"' -o out && cat twin && ls -A"""
    )
    assert result.stdout == "oldout\ntwin\n" and "no space left" in result.stderr


def test_an_access_control_list_and_other_attributes_are_kept():
    acl = set_acl(write("out", "old"))
    os.setxattr("out", "user.origin", b"test")
    output("eval", "1", "-o", "out")
    assert (os.getxattr("out", ACL), os.getxattr("out", "user.origin")) == (acl, b"test")
    assert Path("out").read_text() == "1"


def test_only_a_new_file_inherits_the_directorys_list():
    os.chmod(write("old", ""), 0o660)
    set_acl(".", "system.posix_acl_default")
    for name in ["old", "new"]:
        output("eval", "1", "-o", name)
    assert [ACL in os.listxattr(name) for name in ["old", "new"]] == [False, True]


def identity(path):
    status = os.stat(path)
    return status.st_uid, status.st_gid, stat.S_IMODE(status.st_mode)


@needs_root
def test_the_owner_is_kept(ordinary_user):
    os.chown(write("out", "old"), 1234, 1235)
    os.chmod("out", 0o666)
    for text, options in [("1", {}), ("2", ordinary_user)]:
        output("eval", text, "-o", "out", **options)
        assert (identity("out"), Path("out").read_text()) == ((1234, 1235, 0o666), text)


@needs_root
def test_a_file_that_can_only_be_replaced_gives_the_new_group_nothing(ordinary_user):
    os.chmod(write("out", "old"), 0o640)
    output("eval", "1", "-o", "out", **ordinary_user)
    assert (identity("out"), Path("out").read_text()) == ((NOBODY, NOBODY, 0o600), "1")
