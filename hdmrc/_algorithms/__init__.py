"""Algorithms 1 to 3 and Appendix D, one to a file. On a network, they work in exact arithmetic.

The paper's index i is node i + 1. Here it is row i - 1 of the matrix of nodes by states.
A number in round brackets is an equation of the paper.
"""
