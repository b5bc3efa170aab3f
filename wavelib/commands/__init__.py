"""What the `wavelib` command does, a module for each of its words. Not a public API."""
