// The elementary functions in single precision, in place of those that formula.math generates. A
// GPU's built-in ones are its quickest. A CPU runtime's are slow, so the usual ones are written out.

#define BUILT_IN(name) \
  INLINE real own_##name(real x) { return name(x); }

BUILT_IN(asin)
BUILT_IN(acos)
BUILT_IN(atan)
BUILT_IN(sinpi)
BUILT_IN(sinh)
BUILT_IN(cosh)
BUILT_IN(tanh)
BUILT_IN(asinh)
BUILT_IN(acosh)
BUILT_IN(atanh)
BUILT_IN(erf)
BUILT_IN(erfc)
BUILT_IN(tgamma)
BUILT_IN(lgamma)
BUILT_IN(log2)
BUILT_IN(log1p)
BUILT_IN(expm1)
BUILT_IN(cbrt)
BUILT_IN(floor)
BUILT_IN(ceil)
BUILT_IN(round)

INLINE real own_atan2(real y, real x) {
  return atan2(y, x);
}

INLINE real own_hypot(real x, real y) {
  return hypot(x, y);
}

INLINE real own_pow(real base, real exponent) {
  return pow(base, exponent);
}

// With the divisor's sign.
INLINE real own_modulo(real a, real b) {
  const real rest = fmod(a, b);
  return rest != ZERO && (rest < ZERO) != (b < ZERO) ? rest + b : rest;
}

#if LANES == 1

BUILT_IN(sin)
BUILT_IN(cos)
BUILT_IN(tan)
BUILT_IN(exp)
BUILT_IN(log)

#else

// Adding this rounds a number to a whole one, and leaves that in the lowest bits.
#define ROUNDER 0x1.8p23f
#define TIMES_PLUS(a, b, c) fma(a, (real)(b), (real)(c))

NOINLINE real built_in_sine(real x, int more_quarters) {
  return more_quarters ? cos(x) : sin(x);
}

// Of an angle plus some quarter turns. The polynomials here and below are Taylor's.
INLINE real sine(real x, int more_quarters) {
  const real rounded = TIMES_PLUS(x, M_2_PI_F, ROUNDER);
  const real count = rounded - ROUNDER;
  // Three floats of a quarter turn.
  const real r = TIMES_PLUS(count, 0x1.ee59dap-50f,
                            TIMES_PLUS(count, 0x1.777a5cp-25f, TIMES_PLUS(count, -0x1.921fb6p0f, x)));
  const real s = r * r;
  real odd = TIMES_PLUS(TIMES_PLUS(s, 1.0f / 362880, -1.0f / 5040), s, 1.0f / 120);
  odd = fma(TIMES_PLUS(odd, s, -1.0f / 6) * s, r, r);
  real even = TIMES_PLUS(TIMES_PLUS(s, 1.0f / 40320, -1.0f / 720), s, 1.0f / 24);
  even = TIMES_PLUS(TIMES_PLUS(even, s, -0.5f), s, 1.0f);
  const word quarters = AS_WORD(rounded) + (uint)more_quarters;
  const real value = AS_REAL(AS_WORD(select(even, odd, ~quarters << 31)) ^ (quarters & 2u) << 30);
  const mask huge = fabs(x) > (real)(0x1p17f);
  return ANY(huge) ? (huge ? built_in_sine(x, more_quarters) : value) : value;
}

INLINE real own_sin(real x) {
  return sine(x, 0);
}

INLINE real own_cos(real x) {
  return sine(x, 1);
}

// PoCL's own is wrong for small angles beside huge ones.
INLINE real own_tan(real x) {
  return own_sin(x) / own_cos(x);
}

#define LN2_HIGH 0x1.62e43p-1f
#define LN2_LOW (-0x1.05c61p-29f)

INLINE real power_of_two(real whole) {
  return AS_REAL(AS_WORD(whole + (ROUNDER + 127)) << 23);
}

INLINE real own_exp(real argument) {
  const real x = clamped(argument, (real)(-110.0f), (real)(110.0f));
  const real k = TIMES_PLUS(x, M_LOG2E_F, ROUNDER) - ROUNDER;
  const real r = TIMES_PLUS(k, -LN2_LOW, TIMES_PLUS(k, -LN2_HIGH, x));
  real tail = TIMES_PLUS(TIMES_PLUS(r, 1.0f / 5040, 1.0f / 720), r, 1.0f / 120);
  tail = TIMES_PLUS(TIMES_PLUS(TIMES_PLUS(tail, r, 1.0f / 24), r, 1.0f / 6), r, 0.5f);
  // In two steps, so that it overflows and underflows only if it must.
  const real first = TIMES_PLUS(k, 0.5f, ROUNDER) - ROUNDER;
  return (fma(tail * r, r, r) + ONE) * power_of_two(first) * power_of_two(k - first);
}

NOINLINE real built_in_log(real x) {
  return log(x);
}

// With x = m 2^k and m near 1, as k ln 2 + 2 atanh((m - 1) / (m + 1)).
INLINE real own_log(real x) {
  const uint root_half = as_uint(M_SQRT1_2_F);
  const word moved = AS_WORD(x) + (as_uint(1.0f) - root_half);
  const real k = AS_REAL(moved >> 23 | as_uint(0x1p23f)) - (0x1p23f + 127);
  const real f = AS_REAL((moved & 0x7FFFFFu) + root_half) - ONE;
  const real z = f / (f + 2.0f);
  const real s = z * z;
  const real tail =
      TIMES_PLUS(TIMES_PLUS(TIMES_PLUS(s, 2.0f / 9, 2.0f / 7), s, 2.0f / 5), s, 2.0f / 3);
  const real value = TIMES_PLUS(k, LN2_HIGH, TIMES_PLUS(k, LN2_LOW, fma(z, fma(tail, s, -f), f)));
  const mask unusual = !(x >= (real)(FLT_MIN) && x <= (real)(FLT_MAX));
  return ANY(unusual) ? (unusual ? built_in_log(x) : value) : value;
}

#endif

INLINE real own_log10(real x) {
  return own_log(x) * M_LOG10E_F;
}
