"""Run variants many times on many instances, and read the runs back."""

from pyges.experiments.experiment import Experiment
from pyges.experiments.load import load
from pyges.experiments.records import Failure, Instance, Run, Variant

__all__ = ["Experiment", "Failure", "Instance", "Run", "Variant", "load"]
