from pyges import __version__


def test_the_module_runs_as_the_command(spawn):
    process = spawn("--version")
    assert process.communicate()[0].decode().split() == ["pyges", __version__]


def test_bad_usage_exits_2(pyges):
    run = pyges("solve")
    assert run.exit_code == 2
    assert "Missing argument 'INSTANCE'" in run.stderr
