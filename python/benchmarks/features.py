"""`make bench-features`: what topocount's features add to a model, on the corpus's data sets."""

import argparse
from pathlib import Path

from rdkit import rdBase

from modelling import pi_study, share_study

STUDIES = {"pi": pi_study, "shares": share_study}


def main() -> None:
    """Print a study's paired differences, in bold where the 95% interval leaves out 0."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="the folder that holds pi/ and molecules/")
    parser.add_argument(
        "--study", choices=STUDIES, default="pi", help="pi_profile, or the defaults and the shares"
    )
    parser.add_argument(
        "--repeats", type=int, help="of the folds; by default 1 for pi, 5 for shares"
    )
    parser.add_argument("--cache", type=Path, help="a folder that keeps RDKit's descriptors")
    arguments = parser.parse_args()
    rdBase.DisableLog("rdApp.*")
    study = STUDIES[arguments.study]
    study.report(arguments.corpus, arguments.repeats or study.REPEATS, arguments.cache)


if __name__ == "__main__":
    main()
