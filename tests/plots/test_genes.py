import numpy as np
import pytest
from numpy.testing import assert_array_equal

from pyges import InputError
from pyges.plots import plot_genes
from tests.subjects import draw, history, legend, stranger


def with_genes(names, rows=5):
    return stranger(history=history([1] * rows, genes=names))


@pytest.mark.parametrize("gene", ["probability", "strength", "intensity"])
def test_each_neighbourhood_has_a_line_under_its_own_name(gene):
    result = with_genes(["_swap", r"$\nothing$"])
    ax = draw(plot_genes, result, gene=gene)
    assert legend(ax) == ["_swap", r"$\nothing$"]
    assert_array_equal([line.get_ydata() for line in ax.lines], getattr(result.history, gene).T)


def test_of_many_the_most_applied_are_drawn_unless_some_are_chosen():
    result = with_genes([f"N{k}" for k in range(30)])
    assert legend(draw(plot_genes, result)) == [f"N{k}" for k in range(18, 30)]
    assert legend(draw(plot_genes, result, neighborhoods=["N3", "N1"])) == ["N3", "N1"]


def test_jagged_lines_are_smoothed_and_say_so():
    result = with_genes(["a"], rows=200)
    result.history.intensity[:, 0] = np.arange(200) % 2
    ax = draw(plot_genes, result)
    assert ax.get_ylabel() == "Mean P × A, smoothed"
    assert ax.lines[0].get_ydata() == pytest.approx(0.5, abs=0.06)
    assert set(draw(plot_genes, result, smooth=False).lines[0].get_ydata()) == {0, 1}


def test_no_genes_are_explained():
    assert draw(plot_genes, with_genes([])).texts[0].get_text() == "No genes were recorded."


@pytest.mark.parametrize(
    "options", [{"gene": "P"}, {"neighborhoods": ["b"]}, {"neighborhoods": "a"}]
)
def test_an_unknown_name_is_refused(options):
    with pytest.raises(InputError):
        draw(plot_genes, with_genes(["a"]), **options)
