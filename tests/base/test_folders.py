import tomllib

from agent.base import folders


def test_everything_that_the_wheel_bundles_is_found_in_it(tmp_path, monkeypatch, pytestconfig):
    root = pytestconfig.rootpath
    project = tomllib.loads((root / "pyproject.toml").read_text("utf-8"))
    monkeypatch.setattr(folders, "_PACKAGE", tmp_path / "agent")
    for name, place in project["tool"]["hatch"]["build"]["targets"]["wheel"]["force-include"].items():
        installed = tmp_path / place
        installed.parent.mkdir(parents=True, exist_ok=True)
        installed.mkdir() if (root / name).is_dir() else installed.touch()
        assert folders.bundled(name) == installed
