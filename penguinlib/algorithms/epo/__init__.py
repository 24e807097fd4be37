"""The Emperor Penguin Optimizer (Dhiman and Kumar, 2018), and five variants of it.

Equation numbers are those of Serag, Zaher, Ragaa and Sayed: Informatica 47(10) (2023),
doi:10.31449/inf.v47i10.5273, and 48(10) (2024), doi:10.31449/inf.v48i10.5757.
"""
