"""Put the tables in a workbook for Excel."""

from pathlib import Path

from wildcast.pipeline import job
from wildcast.report.workbook import write_workbook

if __name__ == "__main__":
    job.publish(
        lambda step, out: write_workbook(step.study, Path(step.results), out / "tables.xlsx")
    )
