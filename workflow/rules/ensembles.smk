from wavelib.papers.cervantes2021.flume import DOWNLOAD_FOLDER, SHA256


rule ensemble:
    """Draw or read the waves of a batch of cases."""
    input:
        task("ensemble", "{batch}", "inputs"),
    output:
        receipt("ensemble", "{batch}"),
    log:
        "results/logs/{batch}-ensemble.log",
    benchmark:
        "results/benchmarks/{batch}-ensemble.tsv"
    resources:
        mem_mb=memory(700, "ensemble", per_input_megabyte=12),
        runtime=minutes(5, "ensemble"),
    params:
        order=task("ensemble", "{batch}", "order"),
    script:
        "../scripts/stage.py"


rule download_mase_kirby:
    """Fetch the measured records. It runs only with mase_kirby=download."""
    output:
        [f"{DOWNLOAD_FOLDER}/{name}" for name in SHA256],
    log:
        "results/logs/download_mase_kirby.log",
    benchmark:
        "results/benchmarks/download_mase_kirby.tsv"
    localrule: True
    resources:
        mem_mb=memory(300),
        runtime=minutes(5),
    params:
        order=task("download", DOWNLOAD_FOLDER, "order"),
    script:
        "../scripts/download.py"
