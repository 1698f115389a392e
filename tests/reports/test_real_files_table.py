from benchmarks import real_files
from tests.reports.houses import house


def test_each_file_gets_a_row_with_a_verdict_or_the_cause_of_its_refusal(tmp_path, capsys):
    house(tmp_path / "casa.IFC")
    (tmp_path / "empty.ifc").write_bytes(b"")
    (tmp_path / "notes.txt").write_bytes(b"")
    assert real_files.main([str(tmp_path)]) == 0
    head, _, *rows = (line[2:-2].split(" | ") for line in capsys.readouterr().out.splitlines())
    casa, empty = (dict(zip(head, row, strict=True)) for row in rows)
    assert [casa[column] for column in head[:4]] == ["casa", "IFC4", "3", "8 piers, 2 slabs"]
    assert casa["Verdict"] in ("pass", "fail", "incomplete")
    assert all(casa.values())
    assert empty["Verdict"] == "refused: empty.ifc is empty."
