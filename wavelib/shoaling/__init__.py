"""Waves that travel into other depths: linear, cnoidal and exact steady theory."""

from wavelib.shoaling.breaking import breaking_height
from wavelib.shoaling.spectra import transfer_spectrum
from wavelib.shoaling.velocities import cnoidal_velocity
from wavelib.shoaling.waves import elevation_samples, profiles, shoal

__all__ = [
    "breaking_height",
    "cnoidal_velocity",
    "elevation_samples",
    "profiles",
    "shoal",
    "transfer_spectrum",
]
