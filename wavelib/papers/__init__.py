"""A package for each paper; `wavelib.catalogue` lists them. Not a public API."""
