"""Lindgren (2006), Slepian models for the stochastic shape of individual Lagrange sea waves."""
