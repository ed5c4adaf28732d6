import pytest

from tests.support.cli import answer, prose, simplex


@pytest.fixture
def write(tmp_path, monkeypatch):
    """Writes the folder's simplex.toml or, with `personal`, the user's own."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("click.get_app_dir", lambda name: str(tmp_path / name))
    (tmp_path / "simplex").mkdir()

    def write(text, personal=False):
        (tmp_path / ("simplex" if personal else "") / "simplex.toml").write_text(text)

    return write


def columns(*flags):
    return answer("solve", "workshop", *flags)["steps"][0]["columns"]


def test_the_folder_overrides_the_user_and_a_flag_overrides_both(write):
    write('layout = "cj-zj"\nnumbered-slacks = true', personal=True)
    assert "c_j − z_j" in prose("solve", "workshop")
    write('layout = "dictionary"')
    assert "objective coefficient" in prose("solve", "workshop")
    assert "z_j − c_j" in prose("solve", "workshop", "--layout", "default")
    assert columns()[-1] == "x5"
    assert columns("--lettered-slacks")[-1] == "s3"


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ('\nlayuot = "row0"', "simplex.toml:2: There is no setting"),
        ('layout = "row1"', "values-first"),
        ('as-max = "yes"', "true, false"),
        ("layout = row0", "not valid TOML"),
    ],
)
def test_a_bad_setting_is_named(write, text, said):
    write(text)
    assert said in simplex("solve", "workshop", exit_code=2).stderr
