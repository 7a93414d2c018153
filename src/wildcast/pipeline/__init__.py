"""The study as Snakemake jobs: what to run, what is still current, and what each job does."""
