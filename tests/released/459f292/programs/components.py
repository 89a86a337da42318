from dataclasses import dataclass

import numpy as np
import pyges

NODES, COLOURS = 40, 4
edges = [(a, b) for a, b in np.random.default_rng(0).integers(NODES, size=(130, 2)) if a != b]
beside = [[a + b - node for a, b in edges if node in (a, b)] for node in range(NODES)]


def clashes(colours):
    return sum(colours[a] == colours[b] for a, b in edges)


def clashes_at(colours, node, colour):
    return sum(colours.get(other) == colour for other in beside[node])


@dataclass
class Paint:
    node: int
    colour: int

    def cost(self, colours):
        old = colours[self.node]
        return clashes_at(colours, self.node, self.colour) - clashes_at(colours, self.node, old)

    def apply(self, colours):
        reverse = Paint(self.node, colours[self.node])
        colours[self.node] = self.colour
        return reverse


class Repaint:
    def draw(self, colours, random):
        node = random.below(NODES)
        return Paint(node, random.other(COLOURS, colours[node]))


grasp = pyges.Grasp(
    empty=dict,
    candidates=lambda colours: range(COLOURS) if len(colours) < NODES else [],
    cost=lambda colours, colour: clashes_at(colours, len(colours), colour),
    add=lambda colours, colour: colours.update({len(colours): colour}),
)

problem = pyges.Components(clashes, grasp, [Repaint()], copy=dict.copy)
print(pyges.check_moves(problem))
print(pyges.solve(problem, target=0, time=1, seed=1))
