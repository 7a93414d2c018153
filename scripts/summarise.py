"""Write the study's summary, targets and record."""

from wildcast.pipeline import job
from wildcast.pipeline.summarise import summarise

if __name__ == "__main__":
    job.publish(summarise)
