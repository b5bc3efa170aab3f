"""A package for each kind of study; `wavelib.catalogue` lists them. Not a public API."""
