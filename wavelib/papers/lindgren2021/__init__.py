"""Lindgren and Prevosto (2021), The relation between wave asymmetry and particle orbits."""
