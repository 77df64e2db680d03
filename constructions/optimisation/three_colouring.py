"""Deciding 3-colourability, after Censor-Hillel, Khoury and Paz (DISC 2017)."""

from lbkit import Family, bit_of, colourable, exactly

f = Family("three-colouring")
(L,) = f.parameters(L=1)
k = 2**L
i, j, r, h, v = f.index("i", k), f.index("j", k), f.index("r", 2), f.index("h", L), f.index("v", 2)
c, d = f.index("c", 3), f.index("d", 3)
x, y = f.inputs(i, j)
cA, a, gA = f.vertices("cA", c), f.vertices("a", r, i), f.vertices("gA", r, h, v)
cB, b, gB = f.vertices("cB", c), f.vertices("b", r, i), f.vertices("gB", r, h, v)

for side, colour, rows, digits, far, bits in (("A", cA, a, gA, gB, x), ("B", cB, b, gB, gA, y)):
    first, other = colour[1 + r], colour[2 - r]
    p, q = f.vertices(f"p{side}", r, i), f.vertices(f"q{side}", r, i)
    f.edges(colour[c], colour[d], where=c < d)
    for neighbour in (other, p[r, i], digits[r, h, bit_of(i, h)]):
        f.edges(rows[r, i], neighbour)
    # This path makes some vertex of each row take the colour 0.
    f.edges(other, p[r, 0])
    f.edges(p[r, i], q[r, i])
    f.edges(q[r, i], p[r, i + 1])
    f.edges(q[r, k - 1], other)
    f.edges(q[r, i], first)
    f.edges(digits[r, h, v], first)
    f.edges(digits[r, h, 0], digits[r, h, 1])
    f.edges(digits[r, h, 1], far[r, h, 0])
    f.edges(rows[0, i], rows[1, j], when=~bits[i, j])
f.edges(cA[c], cB[d], where=c != d)

f.gap(colourable(3), meet=exactly(1), disjoint=exactly(0))
