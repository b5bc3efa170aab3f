"""The house style, and the panels that several figures share. Not a public API."""
