"""Read a mine from AMPL data, with the Portuguese names of the published benchmark."""

import re
from operator import attrgetter
from pathlib import Path

from pyges.mining.draft import Draft
from pyges.mining.problem import Mine
from pyges.mining.validation import check_count
from pyges.tables.ampl import AmplData, Word

MATERIALS, GRADES = "EM", "Parametros"
PITS, SHOVELS, TRUCKS = "Frentes", "Carregadeiras", "Caminhoes"

_SETS = {"pit": PITS, "shovel": SHOVELS, "truck": TRUCKS, "grade": GRADES}
_LISTS = {
    "is_ore": ("estMin", PITS),
    "available": ("qu", PITS),
    "trip_minutes": ("tempo", PITS),
    "shovel_minimum": ("cMin", SHOVELS),
    "shovel_maximum": ("cMax", SHOVELS),
    "capacity": ("capacidade", TRUCKS),
}
_SCALARS_OR_BY_TRUCK = {"utilisation": "txUtilCam", "truck_weight": "pesoCam"}
# In the order of the fields of `Goal`.
_PRODUCTION = ("pl", "pr", "pu", "wnp", "wpp")
_BLEND = ("tl", "tr", "tu", "wnm", "wpm")
_KNOWN = (
    *(MATERIALS, *_SETS.values(), "parEstMin", *_PRODUCTION, *_BLEND, "teor", "comp"),
    *(param for param, _ in _LISTS.values()),
    *_SCALARS_OR_BY_TRUCK.values(),
)
_SIGNATURE = re.compile(rf"\b(set|param)[\s:]+({'|'.join(_KNOWN)})\b", re.IGNORECASE)


def is_mine(text: str) -> bool:
    """Whether the text is meant as the AMPL data of a mine, even if it is damaged."""
    return _SIGNATURE.search(text) is not None


def read_ampl(text: str, path: Path) -> Mine:
    """The mine that AMPL data describes."""
    data = AmplData(text, path)
    data.refuse_others(_KNOWN)
    draft = Draft(path)

    has_grades = any(name in data for name in (*_BLEND, "teor"))
    for thing, name in _SETS.items():
        if name != GRADES or name in data or has_grades:
            members = data.members(name)
            check_count(thing, len(members), f"{path}, set {name}")
            draft.put(f"{thing}_names", members, attrgetter("text"))

    _put_production(draft, data)
    for argument, (param, over) in _LISTS.items():
        draft.put(argument, data.values(param, over), Word.number)
    for argument, param in _SCALARS_OR_BY_TRUCK.items():
        if param != "pesoCam" or param in data:
            words = data.values(param)[0] if data.is_scalar(param) else data.values(param, TRUCKS)
            draft.put(argument, words, Word.number)
    draft.put("compatible", _matrix(data, "comp", TRUCKS, SHOVELS), Word.number)
    if has_grades or (GRADES in data and data.members(GRADES)):
        draft.put("blend", _goals(data, _BLEND, GRADES), Word.number)
        draft.put("grades", _matrix(data, "teor", PITS, GRADES), Word.number)
    return draft.mine()


def _put_production(draft: Draft, data: AmplData) -> None:
    unused = {0.0: "waste", 1.0: "ore"}
    goals = _goals(data, _PRODUCTION, MATERIALS)
    for code, goal in zip(data.values("parEstMin", MATERIALS), goals, strict=True):
        if code.number() not in unused:
            raise code.error("0 for the one waste material or 1 for the one ore")
        draft.put(unused.pop(code.number()), goal, Word.number)
    if "ore" in unused.values():
        raise data.lacks("parEstMin", "a material with the code 1, for ore")


def _goals(data: AmplData, params: tuple[str, ...], over: str) -> list[list[Word]]:
    columns = [data.values(param, over) for param in params]
    return [list(goal) for goal in zip(*columns, strict=True)]


def _matrix(data: AmplData, param: str, rows: str, columns: str) -> list[list[Word]]:
    words, width = data.values(param, rows, columns), len(data.members(columns))
    return [words[row * width : (row + 1) * width] for row in range(len(data.members(rows)))]
