RESULTS = STUDY.results
ORDERS = f"{STUDY.private}/orders"
CACHE = f"{STUDY.private}/cache"
DONE = f"{STUDY.private}/done"
LOGS = f"logs/{RESULTS}"
ENVIRONMENT = "../envs/wildcast.yaml"
RUN_SCRIPT = (
    "{params.python:q} {params.script:q} {input.order:q} {output.done:q} {log:q}"
)


wildcard_constraints:
    species="[^/]+",
    scenario="[^/]+",
    pack="[0-9a-f]+/[0-9a-f]+",
