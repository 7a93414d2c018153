"""The step that sets one species' plans side by side."""

from pathlib import Path

from wildcast.analysis import comparison
from wildcast.pipeline.orders import Step
from wildcast.store import csv_file, netcdf


def compare(step: Step, out: Path) -> None:
    results = {
        scenario.name: netcdf.open_result(
            Path(step.folder, scenario.name, "result.nc"), comparison.VARIABLES
        )
        for scenario in step.species.scenarios
    }
    csv_file.write(comparison.compare(step.species, results), out / "comparison.csv")
