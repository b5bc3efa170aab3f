"""Figures on the open questions of Cervantes (2021)."""
