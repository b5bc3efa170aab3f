"""The figures of Lindgren and Lindgren (2011)."""
