from tutor.readers import read_text


def test_a_lone_number_out_of_sequence_draws_a_warning():
    assert "number of the row" in read_text("max z = x\n(2) x + y <= 4").source.warnings[0]
    assert not read_text("max z = x + y\n(1) x + y <= 4\n(2) x - y <= 1").source.warnings
