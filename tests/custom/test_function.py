import ctypes
import os
import shutil
import subprocess

import numpy as np
import pytest

import pyges

pytestmark = pytest.mark.native

SOURCE = """
#include <math.h>
#include <stdint.h>

double displacement(int64_t *x, int64_t n) {
  volatile double sum = 0;  /* slow enough to be worth threads */
  for (int round = 0; round < 50; ++round)
    for (int64_t i = 0; i < n; ++i) sum += (x[i] - i) * (x[i] - i);
  x[0] = -7;
  return sum / 50;
}

double sphere(double *x, int64_t n) { return n ? x[0] * x[0] + sphere(x + 1, n - 1) : 0; }
double nan_if_zero_leads(int64_t *x, int64_t n) { return x[0] == 0 ? NAN : x[0]; }
"""
WHOLES, REALS = ctypes.POINTER(ctypes.c_int64), ctypes.POINTER(ctypes.c_double)


@pytest.fixture(scope="module")
def compiled(tmp_path_factory):
    if not shutil.which("cc"):
        pytest.skip("no C compiler")
    folder = tmp_path_factory.mktemp("c")
    (folder / "costs.c").write_text(SOURCE)
    subprocess.run(["cc", "-shared", "-fPIC", "costs.c", "-o", "costs.so"], cwd=folder, check=True)
    library = ctypes.CDLL(os.fspath(folder / "costs.so"))

    def declared(name, pointer=WHOLES):
        function = library[name]
        function.restype, function.argtypes = ctypes.c_double, [pointer, ctypes.c_int64]
        return function

    return declared


@pytest.mark.parametrize("preset", ["default", "paper"])
def test_threads_do_not_change_the_result(compiled, preset):
    options = {"generations": 6, "seed": 1, "preset": preset}
    one, three = (
        pyges.minimize(compiled("displacement"), pyges.Permutation(40), threads=threads, **options)
        for threads in (1, 3)
    )
    assert np.array_equal(one.solution, three.solution)
    assert np.array_equal(one.history.probability, three.history.probability)
    assert one.objective == ((one.solution - np.arange(40)) ** 2).sum()


def test_a_c_function_of_reals_with_a_violation_in_python(compiled):
    options = {"violation": lambda x: 1 - x[0], "generations": 30, "seed": 1}
    result = pyges.minimize(compiled("sphere", REALS), pyges.Real(-3, 3, 3), **options)
    assert result.objective == pytest.approx(1)


def test_nan_on_another_thread_gets_a_clear_error(compiled):
    cost = compiled("nan_if_zero_leads")
    with pytest.raises(pyges.InputError, match=r"NaN for the solution \[0, ") as caught:
        pyges.minimize(cost, pyges.Permutation(4), threads=3, start=[3, 2, 1, 0])
    assert pyges.best_so_far(caught.value).solution[0] > 0


def test_a_ctypes_callback_takes_the_gil_itself():
    cost = ctypes.CFUNCTYPE(ctypes.c_double, WHOLES, ctypes.c_int)(lambda x, n: sum(x[:n]))
    assert pyges.minimize(cost, pyges.Binary(10), target=0, threads=2).objective == 0


def test_a_wrong_signature_or_a_batch_is_refused(compiled):
    with pytest.raises(pyges.InputError, match=r"double f\(double \*x, int64_t n\)"):
        pyges.minimize(compiled("displacement"), pyges.Real(0, 1, 3))
    with pytest.raises(pyges.InputError, match="cannot take a batch"):
        pyges.minimize(compiled("displacement"), pyges.Binary(3), batch=True)
