"""The embedding guide shows only code that these tests build."""
import re

from hosts import EXAMPLES, HERE, OUTPUTS, ROOT


def without_indentation(code):
    return "\n".join(line.strip() for line in code.splitlines())


def test_every_block_comes_from_a_host():
    projects = [HERE / "fetch_content", *(EXAMPLES / name for name in [*OUTPUTS, "schema"])]
    files = [file for project in projects for file in project.iterdir() if file.is_file()]
    built = [without_indentation(file.read_text()) for file in files]
    guide = (ROOT / "docs/embedding.md").read_text()
    blocks = re.findall(r"^```(?:c|cpp|cmake)\n(.*?)^```", guide, re.DOTALL | re.MULTILINE)
    assert blocks
    for block in blocks:
        assert any(without_indentation(block) in source for source in built), block
