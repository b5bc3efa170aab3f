rule spectrum:
    """Tabulate spectra, each once for all the cases that share it."""
    input:
        task("spectrum", "{batch}", "inputs"),
    output:
        receipt("spectrum", "{batch}"),
    log:
        "results/logs/{batch}-spectrum.log",
    benchmark:
        "results/benchmarks/{batch}-spectrum.tsv"
    resources:
        mem_mb=memory(500, "spectrum", per_input_megabyte=12),
        runtime=minutes(2, "spectrum"),
    params:
        order=task("spectrum", "{batch}", "order"),
    script:
        "../scripts/stage.py"
