// The numerical functions that generated code calls. Each keeps its accuracy in the tails.
import erfcx from "@stdlib/math-base-special-erfcx";
import gammaln from "@stdlib/math-base-special-gammaln";

const LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);
const WHOLE_STEPS = Float64Array.from({ length: 65 }, (_, i) => Math.exp(-i));
const FINE_STEPS = Float64Array.from({ length: 64 }, (_, i) => Math.exp(-i / 64));

/** exp(−|x|), from two tables and a short series. V8 inlines this, whereas Math.exp is a call out of the loop. */
export function decay(x: number): number {
  const size = Math.abs(x);
  if (!(size < 64)) return Math.exp(-size);
  const n = (size * 64 + 0.5) | 0;
  const r = n * 0.015625 - size;
  const r2 = r * r;
  return (
    WHOLE_STEPS[n >> 6] * FINE_STEPS[n & 63] * (1 + (r + r2 * (0.5 + r * (1 / 6) + r2 * (1 / 24 + r * (1 / 120)))))
  );
}

/** logistic(x), given e = decay(x) and t = 1 / (1 + e). The complement is this at −x, never 1 − logistic(x). */
export function logisticFrom(x: number, e: number, t: number): number {
  const above = +(x >= 0);
  return t * (above + (1 - above) * e);
}

const LOGS = Float64Array.from({ length: 129 }, (_, i) => Math.log1p(i / 128));
const INVERSES = LOGS.map((_, i) => 1 / (1 + i / 128));

/** log(1 + e) for e from 0 to 1, from a table and a short series, which V8 also inlines. */
export function log1pOfDecay(e: number): number {
  const n = (e * 128 + 0.5) | 0;
  const r = (e - n / 128) * INVERSES[n];
  const r2 = r * r;
  return LOGS[n] + (r + r2 * (-0.5 + r * (1 / 3) + r2 * (-0.25 + r * 0.2 - r2 * (1 / 6))));
}

export function lgamma(x: number): number {
  return gammaln(x);
}

const BERNOULLI = [1 / 6, -1 / 30, 1 / 42, -1 / 30, 5 / 66, -691 / 2730, 7 / 6, -3617 / 510];
const FACTORIAL = [1];
for (let n = 1; n < 26; n++) FACTORIAL.push(n * FACTORIAL[n - 1]);

/** The derivative of order n + 1 of log Γ(x), for x > 0: recurrence up to 14, then the asymptotic series. */
export function polygamma(n: number, x: number): number {
  if (!(x > 0)) return Number.NaN;
  let shifted = x;
  let sum = 0;
  for (; shifted < 14; shifted += 1) {
    const inverse = 1 / shifted;
    let power = inverse;
    for (let k = 0; k < n; k++) power *= inverse;
    sum += power;
  }
  const inverse = 1 / shifted;
  let power = 1;
  for (let k = 0; k < n; k++) power *= inverse;
  let total = FACTORIAL[n] * (sum + 0.5 * power * inverse) + (n > 0 ? FACTORIAL[n - 1] * power : -Math.log(shifted));
  for (let k = 1; k <= BERNOULLI.length; k++) {
    power *= inverse * inverse;
    total += ((BERNOULLI[k - 1] * FACTORIAL[2 * k + n - 1]) / FACTORIAL[2 * k]) * power;
  }
  return n % 2 === 1 ? total : -total;
}

/** log(1 − exp(x)), for x < 0 (Mächler, 2012). */
export function log1mexp(x: number): number {
  return x > -Math.LN2 ? Math.log(-Math.expm1(x)) : Math.log1p(-Math.exp(x));
}

/** exp(x) / (1 − exp(x)): the odds of a log probability. */
export function odds(x: number): number {
  return 1 / Math.expm1(-x);
}

/** The standard normal distribution function Φ. */
export function pnorm(x: number): number {
  const tail = 0.5 * erfcx(Math.abs(x) * Math.SQRT1_2) * Math.exp(-0.5 * x * x);
  return x < 0 ? tail : 1 - tail;
}

export function logPnorm(x: number): number {
  return x < 0 ? Math.log(0.5 * erfcx(-x * Math.SQRT1_2)) - 0.5 * x * x : Math.log1p(-pnorm(-x));
}

/** The inverse Mills ratio φ(x) / Φ(x). */
export function mills(x: number): number {
  if (x < 0) return Math.sqrt(2 / Math.PI) / erfcx(-x * Math.SQRT1_2);
  return Math.exp(-0.5 * x * x - LOG_ROOT_TWO_PI) / pnorm(x);
}

/** x + mills(x). The two all but cancel in the lower tail, where Laplace's continued fraction gives their sum. */
export function millsExcess(x: number): number {
  if (x > -6) return x + mills(x);
  let fraction = 0;
  for (let k = 24; k > 0; k--) fraction = k / (fraction - x);
  return fraction;
}

/** log(Φ(upper) − Φ(lower)), taken in the tail where the two are small. */
export function logNormalMass(upper: number, lower: number): number {
  const mirrored = upper + lower > 0;
  const larger = logPnorm(mirrored ? -lower : upper);
  return larger + log1mexp(logPnorm(mirrored ? -upper : lower) - larger);
}

/** φ(x) / (Φ(x) − Φ(other)), for limits in either order. */
export function massRatio(x: number, other: number): number {
  const side = x + other > 0 ? -1 : 1;
  return (-side * mills(side * x)) / Math.expm1(logPnorm(side * other) - logPnorm(side * x));
}

/** x + massRatio(x, other). */
export function massExcess(x: number, other: number): number {
  const side = x + other > 0 ? -1 : 1;
  const gap = logPnorm(side * other) - logPnorm(side * x);
  return gap < 0 ? side * (millsExcess(side * x) + mills(side * x) * odds(gap)) : x + massRatio(x, other);
}
