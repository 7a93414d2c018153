"""Draw one scenario's figures."""

from pathlib import Path

from wildcast.pipeline import job
from wildcast.pipeline.orders import Step
from wildcast.report.figures.steps import draw_scenario


def write(step: Step, out: Path) -> None:
    language, folder = step.study.language, Path(step.folder)
    draw_scenario(step.species, step.scenario, language=language, folder=folder, out=out)


if __name__ == "__main__":
    job.publish(write)
