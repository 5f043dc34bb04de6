import re


def test_the_cited_version_is_the_projects(cli, root):
    cited = re.search(r"^version: (.*)", (root / "CITATION.cff").read_text(), re.MULTILINE)[1]
    assert cli("--version").stdout == f"duewin {cited}\n"
    assert f'\nversion = "{cited}"\n' in (root / "pyproject.toml").read_text()
