"""The figures of Cervantes (2021)."""
