"""Steps as a Document: every sentence and every tableau layout.

The modules here mirror those of `tutor.methods`: the steps of `methods/linear/dual.py` are put
into words by `explain/linear/dual.py`.
"""
