# Snakemake reads this by itself, because it lies beside the Snakefile.
# With these, the run after a killed one needs no --unlock and no --rerun-incomplete. wildcast holds
# a lock of its own, which the operating system releases however the run ends.
nolock: true
rerun-incomplete: true
# The default scheduler starts an integer-program solver each time that a job ends.
scheduler: greedy
# Each job's reason would list wildcast's bookkeeping files. `wildcast check` says what is stale.
quiet: [reason, host]
