"""The files of insurer/ are those that example_insurer.py writes."""

import zipfile

import example_insurer


def contents(path):
    """A workbook is compared unpacked, since builds of zlib pack it differently."""
    if path.suffix != ".xlsx":
        return path.read_bytes()
    with zipfile.ZipFile(path) as book:
        return {name: book.read(name) for name in book.namelist()}


def test_the_shipped_files_and_accounts_are_the_script_s(tmp_path):
    accounts = example_insurer.write(tmp_path)
    written = {path.name: contents(path) for path in tmp_path.iterdir()}
    shipped = {path.name: contents(path) for path in example_insurer.FOLDER.iterdir() if path.suffix != ".yaml"}
    assert written == shipped
    assert accounts in (example_insurer.FOLDER / "2026-06-30.yaml").read_text(encoding="utf-8")
