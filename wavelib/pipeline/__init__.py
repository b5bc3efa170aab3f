"""The engine: config, sweeps, cases, batches, digests, scoring and pages. Not a public API."""
