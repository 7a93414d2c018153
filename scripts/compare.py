"""Set one species' plans side by side."""

from wildcast.pipeline import job
from wildcast.pipeline.summarise import compare

if __name__ == "__main__":
    job.publish(compare)
