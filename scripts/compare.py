"""Set one species' plans side by side."""

from wildcast.pipeline import job
from wildcast.pipeline.compare import compare

if __name__ == "__main__":
    job.publish(compare)
