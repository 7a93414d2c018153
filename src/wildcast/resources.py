"""The workflow's own files: at the root of a checkout, or bundled inside an installed package."""

from pathlib import Path

_PACKAGE = Path(__file__).parent

ROOT = _PACKAGE / "bundle" if (_PACKAGE / "bundle").is_dir() else _PACKAGE.parents[1]
SNAKEFILE = ROOT / "Snakefile"
SCRIPTS = ROOT / "scripts"
STUDIES = ROOT / "studies"
"""The published studies, each with its paper's inputs and numbers."""
PROFILES = ROOT / "workflow" / "profiles"
SCHEMAS = ROOT / "workflow" / "schemas"
