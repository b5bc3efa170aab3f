"""How steep are fronts and backs?"""
