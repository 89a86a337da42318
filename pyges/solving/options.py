"""The checked options of a search."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Any, Generic, TypeVar

from pyges.ges.backend import Backend
from pyges.ges.config import Config
from pyges.ges.genes import Genes
from pyges.ges.stop import Stop

S = TypeVar("S")


@dataclass(frozen=True)
class Options(Generic[S]):
    """Everything that decides what a search does."""

    preset: str
    backend_name: str
    backend: Backend[S]
    threads: int
    seed: int
    stop: Stop
    config: Config
    maximize: bool
    genes: Genes
    given: frozenset[str]  # the settings that the user named
    notes: Sequence[str] = ()  # on those that the search does not use

    def to_data(self) -> dict[str, Any]:
        """Plain data, which `solve` takes back as `config` to repeat the search."""
        data: dict[str, Any] = {"preset": self.preset, "backend": self.backend_name}
        data |= (
            {"threads": self.threads, "seed": self.seed} | asdict(self.stop) | asdict(self.config)
        )
        return {
            key: list(value) if isinstance(value, tuple) else value for key, value in data.items()
        }
