# Loaded beside any other profile, and its keys win, so it stays minimal.
cores: all
rerun-incomplete: true
scheduler: greedy
keep-going: true
# wavelib tells by content what is current, and hands Snakemake a new input for what is not.
rerun-triggers: [mtime, params]
