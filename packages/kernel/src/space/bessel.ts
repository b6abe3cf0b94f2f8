/**
 * Bessel functions J_ν of whole and half orders, and their zeros. The recurrence J_(ν−1) + J_(ν+1) = (2ν/x) J_ν is stable
 * upward while ν < x, and there it starts from Hankel's expansion of the two lowest orders. Elsewhere it runs downward from
 * far above, and a known sum fixes the scale, which is Miller's method.
 */

/** From here on, the least term of Hankel's expansion, about exp(−2x), is far below rounding. */
const ASYMPTOTIC = 25;

/** For half orders the series ends, and is exact. */
function hankelExpansion(order: number, x: number): number {
  let [even, odd, term] = [0, 0, 1];
  for (let k = 1; Math.abs(term) > Number.EPSILON / 8; k += 2) {
    even += term;
    term *= (4 * order * order - (2 * k - 1) ** 2) / (8 * k * x);
    odd += term;
    term *= -(4 * order * order - (2 * k + 1) ** 2) / (8 * (k + 1) * x);
  }
  // The phase is not subtracted from x, which would round it.
  const phase = (order / 2 + 1 / 4) * Math.PI;
  const [c, s] = [Math.cos(phase), Math.sin(phase)];
  return Math.sqrt(2 / (Math.PI * x)) * (Math.cos(x) * (even * c + odd * s) + Math.sin(x) * (even * s - odd * c));
}

function downward(order: number, x: number): number {
  const lowest = order % 1;
  const top = Math.max(order, x);
  let [above, here, wanted, sum] = [0, 1, 0, 0];
  // Beyond ν = x, J_ν falls as an Airy function on the scale ∛x.
  for (let n = Math.ceil(top + 15 * Math.cbrt(top) + 10); n >= 0; n--) {
    if (n + lowest === order) wanted = here;
    if (n % 2 === 0) sum += n > 0 ? 2 * here : here;
    const below = ((2 * (n + lowest)) / x) * here - above;
    const scale = Math.abs(below) > 2 ** 200 ? 2 ** -200 : 1;
    [above, here, wanted, sum] = [scale * here, scale * below, scale * wanted, scale * sum];
  }
  // J_0 + 2 J_2 + 2 J_4 + … = 1, and J_(1/2) and J_(−1/2) are sin x and cos x times √(2/πx).
  return lowest ? (wanted * Math.sqrt(2 / (Math.PI * x))) / (above * Math.sin(x) + here * Math.cos(x)) : wanted / sum;
}

/** J_order(x), for x > 0 and an order among 0, 1/2, 1, … */
export function besselJ(order: number, x: number): number {
  if (x < ASYMPTOTIC || x < order) return downward(order, x);
  if (order < 2) return hankelExpansion(order, x);
  let [below, here] = [hankelExpansion(order % 1, x), hankelExpansion((order % 1) + 1, x)];
  for (let n = (order % 1) + 1; n < order; n++) {
    const above = ((2 * n) / x) * here - below;
    below = here;
    here = above;
  }
  return here;
}

/** The first positive zeros. They lie beyond the order and more than 3 apart, so steps of 1 bracket each for Newton's method. */
export function besselZeros(order: number, count: number): Float64Array {
  const zeros = new Float64Array(count);
  for (let j = 0, x = order + 1; j < count; j++) {
    while (besselJ(order, x + 1) * (j % 2 ? -1 : 1) > 0) x++;
    let zero = x + 1 / 2;
    // The error is squared in each round, from 1/2 at most.
    for (let round = 0; round < 6; round++) {
      const value = besselJ(order, zero);
      zero -= value / ((order / zero) * value - besselJ(order + 1, zero));
    }
    zeros[j] = zero;
    x = zero + 2;
  }
  return zeros;
}
