import pytest

import tutor
from tutor.language import current_language, languages


def test_a_problem_a_tableau_and_a_solution_display_themselves():
    solution = tutor.solve("workshop")
    shown = {"subject": solution.problem, "Basis": solution.tableaux[1], "Conclusion": solution}
    for word, thing in shown.items():
        page, markdown = thing._repr_html_(), thing._repr_markdown_()
        assert word in page
        assert word in markdown
        assert "<math>" in page
        assert "<script" not in page
        assert ("<svg" in page) == (thing is solution)


def test_a_solution_exports_itself():
    solution = tutor.solve("workshop")
    assert solution.to_latex().endswith("\\end{document}\n")
    assert "\\begin{document}" not in solution.to_latex(fragment=True)
    assert "$c_{j} - z_{j}$" in solution.to_latex("cj-zj")
    assert "<svg" not in solution.to_html(figures=False)


@pytest.mark.parametrize("lang", languages())
def test_a_language_lasts_for_one_export(lang):
    assert f'<html lang="{lang}">' in tutor.solve("workshop").to_html(lang=lang, figures=False)
    assert current_language() == "en"


def test_an_unknown_language_is_refused():
    with pytest.raises(tutor.TutorError, match="is not a value of lang"):
        tutor.solve("workshop").to_markdown(lang="xx")
