rule features:
    """Measure a batch's waves: a row a wave."""
    input:
        task("features", "{batch}", "inputs"),
    output:
        receipt("features", "{batch}"),
    log:
        "results/logs/{batch}-features.log",
    benchmark:
        "results/benchmarks/{batch}-features.tsv"
    resources:
        mem_mb=memory(900, "features", per_input_megabyte=12),
        runtime=minutes(10, "features"),
    params:
        order=task("features", "{batch}", "order"),
    script:
        "../scripts/stage.py"
