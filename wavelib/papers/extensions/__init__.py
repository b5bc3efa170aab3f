"""The questions that Cervantes (2021) leaves open, in its Sections 5.3 and 6."""
