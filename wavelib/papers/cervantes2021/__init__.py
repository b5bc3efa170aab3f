"""Cervantes (2021), A statistical study on the non-linear properties of shoaling ocean waves."""
