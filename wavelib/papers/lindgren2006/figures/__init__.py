"""The figures of Lindgren (2006)."""
