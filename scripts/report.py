"""Write the report for a reader who never sees the config."""

from pathlib import Path

from wildcast.pipeline import job
from wildcast.report.page.build import write_report

if __name__ == "__main__":
    job.publish(lambda step, out: write_report(step.study, Path(step.results), out / "report.html"))
