"""Set the published numbers beside ours."""

from wildcast.pipeline import job
from wildcast.pipeline.reproduce import reproduce

if __name__ == "__main__":
    job.publish(reproduce)
