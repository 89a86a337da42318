"""What a problem has to say about one solution."""

from dataclasses import dataclass, field

from pyges.tables.writing.table import Table


@dataclass(frozen=True)
class Assessment:
    """A solution judged from scratch in Python, apart from any search.

    Attributes:
        objective: The value that the user wants low, without penalties.
        broken: One sentence for each limit that the solution breaks, with the amount.
        notes: What else a reader should know, such as why no solution can be feasible.
        tables: The solution as people read it. The first table holds the whole solution.
        headline: The solution in a sentence, in its own terms, or "".
        constant: The part of the objective that no solution can change.
        objectives: Every entry of a cost that is a tuple; otherwise empty.
    """

    objective: float
    broken: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)
    headline: str = ""
    constant: float = 0.0
    objectives: list[float] = field(default_factory=list)

    @property
    def feasible(self) -> bool:
        """Whether the solution keeps every limit."""
        return not self.broken
