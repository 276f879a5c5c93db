"""Theorems 1 to 4, one to a file. A number in round brackets is an equation of the paper.

|                       | Upper bound: cut-set | Lower bound: decode-forward |
|-----------------------|----------------------|-----------------------------|
| A ``DiscreteNetwork`` | ``theorem1``         | ``theorem3``                |
| A ``Network``         | ``theorem2``         | ``theorem4``                |

Node i is at index i - 1, and a state is a row of booleans, one for each relay, with True for T.
The public functions that choose between the rows are in ``_cutset`` and ``_decode_forward``.
"""
