"""Draws coloured atoms or bonds, and a legend, with RDKit's drawing code."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from rdkit import Chem
from rdkit.Chem import rdDepictor
from rdkit.Chem.Draw import rdMolDraw2D
from rdkit.Geometry import Point2D

from topocount._graph import MolecularGraph
from topocount._rdkit.log import quiet
from topocount._rdkit.parsing import parse

# From pale yellow to blue. Lightness falls all the way, so the order survives any colour
# blindness, and the darkest still sets off a black label.
_RAMP = np.array([(1.0, 0.96, 0.62), (0.66, 0.87, 0.66), (0.36, 0.73, 0.78), (0.27, 0.49, 0.85)])
_INK = (0.1, 0.1, 0.1)
_LEGEND_HEIGHT, _LEGEND_STEPS, _LEGEND_TICKS = 70, 64, 5
_PIXELS_PER_NOTE = 6000  # with less room than this for each value, the values are not written


def prepare(molecule: str | Chem.Mol, hydrogens: bool) -> Chem.Mol:
    """Return a flat copy with the caller's atom and bond indices."""
    mol = parse(molecule) if isinstance(molecule, str) else Chem.Mol(molecule)
    with quiet():
        mol.UpdatePropertyCache(strict=False)
        flat = mol.GetNumConformers() > 0 and not mol.GetConformer().Is3D()
        if hydrogens:
            mol = Chem.AddHs(mol, addCoords=flat)
        if not flat:
            rdDepictor.Compute2DCoords(mol)
    return mol


def skeleton(graph: MolecularGraph) -> Chem.Mol:
    """Return a bare graph as unlabelled atoms."""
    mol = Chem.RWMol()
    for _ in range(graph.size):
        atom = Chem.Atom(6)
        atom.SetNoImplicit(True)
        atom.SetProp("atomLabel", "")
        mol.AddAtom(atom)
    for begin, end in np.frombuffer(graph.bonds, "<u4").reshape(-1, 2).tolist():
        mol.AddBond(begin, end, Chem.BondType.SINGLE)
    return prepare(mol, hydrogens=False)


def _color(fraction: float) -> tuple[float, ...]:
    stops = np.linspace(0, 1, len(_RAMP))
    return tuple(float(np.interp(fraction, stops, channel)) for channel in _RAMP.T)


@dataclass(frozen=True)
class Picture:
    """A molecule with a value for some of its atoms or bonds, on a scale from 0 to `top`."""

    mol: Chem.Mol
    values: dict[int, float]
    on_atoms: bool
    title: str
    top: float
    width: int
    height: int

    def svg(self) -> str:
        """Render as vectors."""
        return str(self._render(rdMolDraw2D.MolDraw2DSVG))

    def png(self) -> bytes:
        """Render as pixels."""
        return bytes(self._render(rdMolDraw2D.MolDraw2DCairo))

    def _render(self, backend: Any) -> Any:
        canvas = backend(self.width, self.height, self.width, self.height - _LEGEND_HEIGHT)
        style = canvas.drawOptions()
        style.useBWAtomPalette()
        style.addStereoAnnotation = style.includeRadicals = False
        style.annotationFontScale, style.highlightRadius = 0.5, 0.3
        style.setAtomNoteColour(_INK)
        style.setBondNoteColour(_INK)
        style.atomHighlightsAreCircles = True
        style.highlightBondWidthMultiplier = 8
        with quiet():
            self._draw_molecule(canvas)
        self._draw_legend(canvas)
        canvas.FinishDrawing()
        return canvas.GetDrawingText()

    def _draw_molecule(self, canvas: Any) -> None:
        values = {index: value for index, value in self.values.items() if not math.isnan(value)}
        try:
            mol = rdMolDraw2D.PrepareMolForDrawing(self.mol, addChiralHs=False)
        except Chem.MolSanitizeException:
            mol = rdMolDraw2D.PrepareMolForDrawing(self.mol, kekulize=False, addChiralHs=False)
        canvas.drawOptions().prepareMolsBeforeDrawing = False
        if len(values) * _PIXELS_PER_NOTE <= self.width * self.height:
            for index, value in values.items():
                if self.on_atoms:
                    mol.GetAtomWithIdx(index).SetProp("atomNote", f"{value:.2f}")
                else:
                    mol.GetBondWithIdx(index).SetProp("bondNote", f"{value:.2f}")
        colors = {index: _color(value / self.top) for index, value in values.items()}
        atoms, bonds = (colors, {}) if self.on_atoms else ({}, colors)
        canvas.DrawMolecule(mol, list(atoms), list(bonds), atoms, bonds)

    def _draw_legend(self, canvas: Any) -> None:
        left, length, y = 0.2 * self.width, 0.6 * self.width, self.height - _LEGEND_HEIGHT
        canvas.SetFillPolys(True)
        canvas.SetLineWidth(1)
        for step in range(_LEGEND_STEPS):
            canvas.SetColour(_color(step / (_LEGEND_STEPS - 1)))
            start, end = (left + length * s / _LEGEND_STEPS for s in (step, step + 1))
            canvas.DrawRect(Point2D(start, y + 26), Point2D(end, y + 40), True)
        canvas.SetColour((0, 0, 0))
        canvas.SetFontSize(min(14, 1.8 * self.width / len(self.title)))
        canvas.DrawString(self.title, Point2D(self.width / 2, y + 12), 0, True)
        for tick in np.linspace(0, 1, _LEGEND_TICKS):
            canvas.DrawString(
                f"{tick * self.top:g}", Point2D(left + length * tick, y + 53), 0, True
            )
