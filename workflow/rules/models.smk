# Cached work. A pack is named by its inputs and code, so one that exists is never out of date.


rule simulate:
    """Simulate a batch of cells, or some parts of one heavy cell."""
    input:
        order=ancient(f"{ORDERS}/simulate/{{pack}}.json"),
    output:
        done=f"{CACHE}/simulate/{{pack}}.npz",
    log:
        f"{LOGS}/simulate/{{pack}}.log",
    benchmark:
        f"{LOGS}/simulate/{{pack}}.benchmark.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=STUDY.lookup("simulate", "megabytes"),
        runtime=STUDY.lookup("simulate", "minutes"),
    params:
        python=STUDY.python,
        script=STUDY.script("simulate"),
        label=STUDY.label("simulate"),
    message:
        "Simulate: {params.label}"
    shell:
        RUN_SCRIPT


rule find_target:
    """Search a batch of cells for the value that meets a goal."""
    input:
        order=ancient(f"{ORDERS}/find_target/{{pack}}.json"),
    output:
        done=f"{CACHE}/find_target/{{pack}}.npz",
    log:
        f"{LOGS}/find_target/{{pack}}.log",
    benchmark:
        f"{LOGS}/find_target/{{pack}}.benchmark.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=STUDY.lookup("find_target", "megabytes"),
        runtime=STUDY.lookup("find_target", "minutes"),
    params:
        python=STUDY.python,
        script=STUDY.script("find_target"),
        label=STUDY.label("find_target"),
    message:
        "Find target: {params.label}"
    shell:
        RUN_SCRIPT


rule rank_parameters:
    """Run the Morris and Sobol analyses for a batch of cells."""
    input:
        order=ancient(f"{ORDERS}/rank_parameters/{{pack}}.json"),
    output:
        done=f"{CACHE}/rank_parameters/{{pack}}.npz",
    log:
        f"{LOGS}/rank_parameters/{{pack}}.log",
    benchmark:
        f"{LOGS}/rank_parameters/{{pack}}.benchmark.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=STUDY.lookup("rank_parameters", "megabytes"),
        runtime=STUDY.lookup("rank_parameters", "minutes"),
    params:
        python=STUDY.python,
        script=STUDY.script("rank_parameters"),
        label=STUDY.label("rank_parameters"),
    message:
        "Rank parameters: {params.label}"
    shell:
        RUN_SCRIPT
