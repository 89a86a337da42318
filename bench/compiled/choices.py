"""A benchmark's seconds, seeds and instances, unless the command line has chosen others."""

from bench import harness


def seconds(usual: float) -> float:
    return harness.CHOSEN.seconds or harness.time_limit(usual)


def seeds(usual: int = 5) -> range:
    return range(1, 1 + (harness.CHOSEN.seeds or harness.scaled(usual, 1)))


def instances(families: dict[str, str]) -> dict[str, str]:
    """Of these instances, each with its family. A whole name chooses no longer one."""
    if not harness.CHOSEN.only:
        return dict(harness.few(families.items()))
    beginnings = tuple(one for one in harness.CHOSEN.only if one not in families)
    chosen = {
        name: family
        for name, family in families.items()
        if name in harness.CHOSEN.only
        or name.startswith(beginnings)
        or family.startswith(beginnings)
    }
    if not chosen:
        raise harness.MissingDataError(f"--only names none of {', '.join(families)}")
    return chosen
