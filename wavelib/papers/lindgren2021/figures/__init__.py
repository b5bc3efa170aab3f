"""The figures of Lindgren and Prevosto (2021)."""
