"""Draw one species' plans side by side."""

from pathlib import Path

from wildcast.pipeline import job
from wildcast.pipeline.orders import Step
from wildcast.report.figures.steps import draw_comparison


def write(step: Step, out: Path) -> None:
    draw_comparison(step.species, language=step.study.language, folder=Path(step.folder), out=out)


if __name__ == "__main__":
    job.publish(write)
