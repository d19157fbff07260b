"""From a guess at a real root to a ball that provably holds it, and no other root."""

from flint import arb, arb_poly, fmpz_poly

from .roots import Root, precision


def root_near(polynomial: fmpz_poly, guess: arb) -> Root | None:
    """The nonzero root to which Newton's method leads from `guess`, if it leads to one.

    The root may be multiple, tiny, or close to others: the precision rises as needed.
    """
    if polynomial.degree() < 1:
        return None
    simple = polynomial // polynomial.gcd(polynomial.derivative())
    x, bits = guess, 128 + 8 * simple.degree()
    for _ in range(simple.height_bits().bit_length()):
        with precision(2 * bits):
            f = arb_poly(simple)
            slope = f.derivative()
            for _ in range(bits // 8):
                step, radius = f(x) / slope(x), abs(x) * arb(2) ** -bits
                if not step.rad() < radius / 4:
                    break
                x = (x - step).mid()
                ball = arb(x, radius)
                # The interval Newton test, which fails if the slope has a zero in the ball.
                if abs(step) < radius and ball.contains_interior(x - f(x) / slope(ball)):
                    return Root(simple, ball)
            else:
                return None
        bits *= 2
    return None
