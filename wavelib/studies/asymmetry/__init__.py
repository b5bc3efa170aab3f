"""How does the shape of a wave follow its crest particle?"""
