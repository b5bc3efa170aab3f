report: "../report/workflow.rst"


rule scorecard:
    """Each printed number beside ours."""
    input:
        task("scorecard", "claims", "inputs"),
    output:
        report("results/claims.csv", category="scorecard", labels={"table": "claims"}),
        stamp=stamp_path("scorecard", "claims"),
    log:
        "results/logs/claims.log",
    benchmark:
        "results/benchmarks/claims.tsv"
    resources:
        mem_mb=memory(600),
        runtime=minutes(2),
    params:
        order=task("scorecard", "claims", "order"),
        digest=task("scorecard", "claims", "digest"),
    script:
        "../scripts/scorecard.py"


rule gallery:
    """One page with everything."""
    input:
        task("page", "all", "inputs"),
    output:
        "results/index.html",
        stamp=stamp_path("page", "all"),
    log:
        "results/logs/index.log",
    benchmark:
        "results/benchmarks/index.tsv"
    localrule: True
    resources:
        mem_mb=memory(400),
        runtime=minutes(2),
    params:
        order=task("page", "all", "order"),
        digest=task("page", "all", "digest"),
    script:
        "../scripts/page.py"
