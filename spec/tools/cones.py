"""Every solution of a homogeneous system of inequalities, by the double description method."""

from .linear import Matrix, Vector, dot, echelon, exact, transpose


def extreme_rays(rows: Matrix) -> list[Vector]:
    """The edges of the cone {y : row·y ≥ 0 for every row}: their non-negative combinations fill it.

    The rows must have full column rank, so that the cone holds no line. Their order changes only
    the work, which is least when the most restrictive come first.

    >>> [[int(float(x)) for x in ray] for ray in extreme_rays([[1, 0], [0, 1], [1, -1]])]
    [[1, 0], [1, 1]]
    """
    size = len(rows[0])
    # Reducing (Aᵀ | I) picks the first independent rows and inverts them. Each row of the inverse
    # is an edge of the cone that those rows alone cut out.
    reduced, basis = echelon(
        [[*column, *(int(i == j) for j in range(size))] for i, column in enumerate(transpose(rows))]
    )
    if basis[-1] >= len(rows):
        raise ValueError("the cone holds a line, so it has no extreme rays")
    # Each ray is kept under the set of rows that it meets with equality.
    rays = {
        frozenset(basis) - {i}: tuple(map(exact, row[len(rows) :]))
        for i, row in zip(basis, reduced, strict=True)
    }
    for i, row in enumerate(rows):
        if i in basis:
            continue
        slack = {binding: dot(row, ray) for binding, ray in rays.items()}
        inside = [binding for binding in rays if slack[binding] > 0]
        outside = [binding for binding in rays if slack[binding] < 0]
        # Two rays are neighbours if no third meets all the rows that they both meet.
        crossings = {
            u & v | {i}: tuple(
                slack[u] * y - slack[v] * x for x, y in zip(rays[u], rays[v], strict=True)
            )
            for u in inside
            for v in outside
            if sum(u & v <= w for w in rays) == 2
        }
        rays = {
            binding if slack[binding] else binding | {i}: ray
            for binding, ray in rays.items()
            if binding not in outside
        } | crossings
    return list(rays.values())
