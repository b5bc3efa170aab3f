"""Lindgren and Lindgren (2011), Random deformation of Gaussian fields."""
