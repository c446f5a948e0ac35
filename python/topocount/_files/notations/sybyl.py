"""Makes a graph of atoms and bonds with SYBYL types, as mol2 has them.

The types give no formal charges, and "ar" stands for any delocalised bond. RDKit's reader of mol2
expects Corina's conventions, and rejects the nitro and sulfonyl groups of Open Babel. So charges
are worked out here, and RDKit only kekulizes. Where that fails, just the π graph is lost.
"""

from itertools import combinations

from topocount._files.notations.distances import CARBON, HYDROGEN, Bond
from topocount._files.notations.skeleton import NO_HYDROGENS, flat_graph
from topocount._graph import Gaps, MolecularGraph
from topocount._rdkit.assembly import AROMATIC, assemble
from topocount._rdkit.elements import atomic_numbers

_NITROGEN, _OXYGEN, _PHOSPHORUS, _SULFUR = 7, 8, 15, 16
_ORDERS = {"1": 1, "am": 1, "2": 2, "3": 3, "ar": AROMATIC}
_NEIGHBOURS = {"C.3": 4, "C.2": 3, "C.ar": 3, "C.cat": 3, "C.1": 2, "N.4": 4, "N.am": 3}
_VALENCES = {_NITROGEN: 3, _OXYGEN: 2, _SULFUR: 2, 9: 1, 17: 1, 35: 1, 53: 1}
# RDKit cannot be interrupted, and beyond these it could take long.
_MOST_ATOMS, _MOST_RINGS = 2000, 34


class Sybyl:
    """Typed atoms, and bonds whose lower atom comes first."""

    def __init__(self, types: list[str], bonds: dict[Bond, str]) -> None:
        self._types = types
        self._elements = [atomic_numbers()[type.partition(".")[0].upper()] for type in types]
        self._around: list[dict[int, int]] = [{} for _ in types]  # the order, or 0, by neighbour
        for (u, v), kind in bonds.items():
            self._around[u][v] = self._around[v][u] = _ORDERS.get(kind, 0)
        needed = (_NEIGHBOURS.get(type, 0) for type in types)
        self._complete = all(len(a) >= n for a, n in zip(self._around, needed, strict=True)) and (
            HYDROGEN in self._elements
            or {_NITROGEN, _OXYGEN, _PHOSPHORUS, _SULFUR}.isdisjoint(self._elements)
        )

    def graph(self) -> MolecularGraph:
        """Return the graph, with a Kekulé structure if the types settle it."""
        atoms = range(len(self._types))
        for atom in atoms:
            self._localise(atom)
        orders = {(u, v): order for u in atoms for v, order in self._around[u].items() if u < v}
        hydrogens = None if self._complete else NO_HYDROGENS
        small = len(atoms) <= _MOST_ATOMS and len(orders) - len(atoms) < _MOST_RINGS
        if small and all(orders.values()) and not self._may_hide_tautomers():
            charges = list(map(self._charge, atoms))
            graph = assemble(self._elements, charges, orders, implicit_hydrogens=not self._complete)
            if graph is not None:
                return graph._replace(gaps=graph.gaps._replace(hydrogens=hydrogens))

        why = "the types give no Kekulé structure" if small else "it is too large to kekulize"
        graph = flat_graph(
            self._elements, list(orders), Gaps.all(why)._replace(hydrogens=hydrogens)
        )
        plain = set(self._elements) <= {CARBON, HYDROGEN} and "C.1" not in self._types
        if not (plain and set(orders.values()) <= {1, 2, AROMATIC}):
            return graph
        marks = bytes(max(around.values(), default=1) > 1 for around in self._around)
        return graph._replace(gaps=Gaps(aromaticity=why, hydrogens=hydrogens), pi_atoms=marks)

    def _localise(self, centre: int) -> None:
        """Give a carboxylate, a guanidinium or the like its single and double bonds."""
        around, cation = self._around[centre], self._types[centre] == "C.cat"
        ends = [
            other
            for other, order in around.items()
            if (cation and self._elements[other] == _NITROGEN)
            or self._types[other] == "O.co2"
            or (order == AROMATIC and list(self._around[other].values()).count(AROMATIC) == 1)
        ]
        if len(ends) < 2 or any(around[end] == 2 for end in ends):
            return
        doubles = 2 if self._elements[centre] == _SULFUR and len(around) == 4 else 1
        for i, end in enumerate(ends):
            around[end] = self._around[end][centre] = 2 if i < doubles else 1

    def _charge(self, atom: int) -> int:
        element, around = self._elements[atom], self._around[atom]
        if AROMATIC in around.values():
            return int(element == _NITROGEN and len(around) == 3 and not self._gives_pair(atom))
        excess = sum(around.values()) - _VALENCES.get(element, 0)
        if element not in _VALENCES or excess > 1:
            return 0
        if excess < 0 and not self._complete:  # a hydrogen is likelier, but not on these
            oxide = element == _OXYGEN and any(self._charge(o) > 0 for o in self._nitrogens(atom))
            return -int(oxide or self._types[atom] == "O.co2")
        return excess

    def _nitrogens(self, atom: int) -> list[int]:
        return [other for other in self._around[atom] if self._elements[other] == _NITROGEN]

    def _gives_pair(self, nitrogen: int) -> bool:
        """Tell a nitrogen placed like a pyrrole's or a pyridone's. Open Babel types all N.ar."""
        near = self._ring_neighbours(nitrogen)
        beyond = {x: self._ring_neighbours(x) - {nitrogen} for x in near}
        pairs = ((x, y) for u, v in combinations(near, 2) for x in beyond[u] for y in beyond[v])
        if any(y in self._ring_neighbours(x) for x, y in pairs):
            return True  # in a ring of five
        across = {y for u in near for x in beyond[u] for y in self._ring_neighbours(x)}
        ends = (other for other in self._around[nitrogen] if len(self._around[other]) == 1)
        oxide = any(self._elements[end] == _OXYGEN for end in ends)
        return not oxide and any(2 in self._around[atom].values() for atom in near | across)

    def _ring_neighbours(self, atom: int) -> set[int]:
        return {other for other, order in self._around[atom].items() if order == AROMATIC}

    def _may_hide_tautomers(self) -> bool:
        """One missing NH leaves no Kekulé structure, but two may leave a wrong one."""
        bare = (
            atom
            for atom, around in enumerate(self._around)
            if self._elements[atom] == _NITROGEN and list(around.values()) == [AROMATIC] * 2
        )
        return not self._complete and sum(map(self._gives_pair, bare)) > 1
