"""Write one scenario's NetCDF files and tables."""

from wildcast.pipeline import job
from wildcast.pipeline.tabulate import tabulate

if __name__ == "__main__":
    job.publish(tabulate)
