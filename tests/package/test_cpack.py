"""The .deb and the tarball, unpacked and used."""
import pytest
from hosts import OUTPUTS, compile_example, run

FILES = [
    "include/sennit/sennit.hpp",
    "share/man/man1/sennit.1",
    "share/bash-completion/completions/sennit",
    "share/fish/vendor_completions.d/sennit.fish",
]

# A line from the notice of each library that is built in.
NOTICES = {
    "CLI11": "University of Cincinnati",
    "fmt": "Victor Zverovich",
    "libbsd": "Guillem Jover",
    "libedit": "University of California",
    "libfyaml": "Pantelis Antoniou",
    "libmd": "Guillem Jover",
    "simdjson": "Daniel Lemire",
    "tinfo": "Thomas E. Dickey",
    "tomlplusplus": "Mark Gillard",
    "Unicode": "Unicode, Inc.",
    "xxHash": "Yann Collet",
}


@pytest.fixture(scope="module")
def packages(main_build, tmp_path_factory):
    directory = tmp_path_factory.mktemp("packages")
    run("cpack", "--config", main_build / "CPackConfig.cmake", "-B", directory)
    return directory


def check_prefix(prefix, scratch):
    assert [name for name in FILES if not (prefix / name).is_file()] == []
    for library, words in NOTICES.items():
        notice = prefix / f"share/doc/sennit/notices/{library}.txt"
        assert not notice.is_symlink() and words in notice.read_text(encoding="utf-8")
    assert len(list(prefix.rglob("sennit-config.cmake"))) == 1
    assert run(prefix / "bin/sennit", "eval", '"${6 * 7}"') == "42"
    libraries = next(prefix.rglob("libsennit_vm.*")).parent
    assert (
        run(compile_example("c_host", prefix, scratch), LD_LIBRARY_PATH=libraries)
        == OUTPUTS["c_host"]
    )


def test_deb(packages, tmp_path):
    (deb,) = packages.glob("sennit_*.deb")
    depends = run("dpkg-deb", "--field", deb, "Depends")
    assert "libsimdjson" in depends and "boost" not in depends
    run("dpkg-deb", "--extract", deb, tmp_path)
    check_prefix(tmp_path / "usr", tmp_path)
    assert (tmp_path / "usr/share/zsh/vendor-completions/_sennit").is_file()


def test_tarball(packages, tmp_path):
    (tarball,) = packages.glob("sennit-*.tar.gz")
    run("tar", "-xf", tarball, "-C", tmp_path, "--strip-components=1")
    check_prefix(tmp_path, tmp_path)
    assert (tmp_path / "share/zsh/site-functions/_sennit").is_file()
