import re


def test_the_docs_table_is_what_its_code_measures(repository, tmp_path, monkeypatch, capsys):
    page = (repository / "docs" / "design.md").read_text()
    imports, table = re.findall(r"```python\n(.*?)```", page, re.DOTALL)[:2]
    monkeypatch.chdir(tmp_path)
    exec(imports + table, {})
    rows = [line for line in capsys.readouterr().out.splitlines() if line.startswith("|")]
    assert len(rows) == 4
    assert "\n".join(rows) in page
