rule figure:
    """Draw one figure of a paper."""
    input:
        task("figure", "{paper}/{figure}", "inputs"),
    output:
        report(
            "results/figures/{paper}/{figure}.png",
            caption="../report/figure.rst",
            category="{paper}",
            labels={"figure": "{figure}"},
        ),
        "results/figures/{paper}/{figure}.pdf",
    log:
        "results/logs/{paper}/{figure}.log",
    benchmark:
        "results/benchmarks/{paper}/{figure}.tsv"
    resources:
        mem_mb=memory(900),
        runtime=minutes(2),
    params:
        order=task("figure", "{paper}/{figure}", "order"),
        caption=task("figure", "{paper}/{figure}", "caption"),
    script:
        "../scripts/figure.py"


rule figures:
    """Draw several figures of a paper in one process, when the whole paper is asked for."""
    input:
        task("figures", "{paper}/{number}", "inputs"),
    output:
        touch(receipt("figures", "{paper}/{number}")),
    log:
        "results/logs/{paper}/figures-{number}.log",
    benchmark:
        "results/benchmarks/{paper}/figures-{number}.tsv"
    resources:
        mem_mb=memory(1200),
        runtime=minutes(5),
    params:
        order=task("figures", "{paper}/{number}", "order"),
    script:
        "../scripts/figure.py"


rule table:
    """Write one table of a paper."""
    input:
        task("table", "{paper}/{table}", "inputs"),
    output:
        report(
            "results/tables/{paper}/{table}.csv",
            caption="../report/figure.rst",
            category="{paper}",
            labels={"figure": "{table}"},
        ),
        stamp=stamp_path("table", "{paper}/{table}"),
    log:
        "results/logs/{paper}/tables/{table}.log",
    benchmark:
        "results/benchmarks/{paper}/tables/{table}.tsv"
    resources:
        mem_mb=memory(400),
        runtime=minutes(2),
    params:
        order=task("table", "{paper}/{table}", "order"),
        digest=task("table", "{paper}/{table}", "digest"),
        caption=task("table", "{paper}/{table}", "caption"),
    script:
        "../scripts/table.py"
