rule shoaling:
    """Carry a batch's waves inshore."""
    input:
        task("shoaling", "{batch}", "inputs"),
    output:
        receipt("shoaling", "{batch}"),
    log:
        "results/logs/{batch}-shoaling.log",
    benchmark:
        "results/benchmarks/{batch}-shoaling.tsv"
    resources:
        mem_mb=memory(700, "shoaling", per_input_megabyte=2),
        runtime=minutes(5, "shoaling"),
    params:
        order=task("shoaling", "{batch}", "order"),
    script:
        "../scripts/stage.py"
