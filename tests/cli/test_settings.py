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


def test_a_setting_does_not_keep_a_large_problem_from_the_sparse_method(write, monkeypatch):
    write('rule = "bland"\nartificials = "all"')
    monkeypatch.delattr("tutor.methods.linear.big_m.solve")
    wide = "max z = x1\n" + " + ".join(f"x{j}" for j in range(1, 90)) + " <= 1"
    assert answer("solve", "-", typed=wide)["objective"] == "1"


def test_the_language_may_stand_before_or_after_the_command(write):
    write('lang = "ca"')
    assert "folgança" in prose("solve", "workshop")
    assert "holgura" in prose("--lang", "es", "solve", "workshop")
    assert "slack" in prose("solve", "workshop", "--lang", "en")
