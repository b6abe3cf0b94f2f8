/** Problems whose spectra are known. Boxes are [−L, L). */
export const box = (half: number | string, points: number, more = {}) => ({
  from: `-${half}`,
  to: half,
  points,
  ...more,
});

export const posed = (equations, grid, initial = {}, more = {}) => {
  const { parameters = {}, ...rest } = more as { parameters?: object };
  return { grid, parameters: { equations, ...parameters }, initial, ...rest } as never;
};

const standing = (frequency: number) => ({ steady: { frequency: { u: frequency } } });
export const CUBIC = "i*u_t + u_xx + 2*abs2(u)*u = 0";
/** K(m = ½), and dn(x) by its Fourier series with the nome exp(−π). */
const K = 1.8540746773013719;
const dn = `pi/(2*${K}) + 2*pi/${K}*(cos(pi*x/${K})/(2*cosh(pi)) + cos(2*pi*x/${K})/(2*cosh(2*pi)))`;

export const mathieu = posed("i*u_t = -u_xx + 2*cos(2*x)*u", { x: box("pi/2", 32) });
export const soliton = posed(CUBIC, { x: box(20, 192) }, { u: "sech(x)" }, standing(-1));
export const septic = posed(
  "i*u_t + u_xx + abs2(u)^3*u = 0",
  { x: box(12, 256) },
  { u: "(2*sech(3*x))^(1/3)" },
  standing(-1),
);
export const lineSoliton = posed(
  "u_t + 6*u*u_x + u_xxx = 3*Ix(u_yy)",
  { x: box(30, 256) },
  { u: "2*sech(x)^2" },
  { steady: { speed: 4 }, parameters: { operators: { Ix: "where(abs(kx) > 0, 1/(i*kx), 0)" } } },
);
export const kink = posed(
  "u_tt = u_xx + 2*u - 2*u^3",
  { x: box(16, 128), boundary: "neumann" },
  { u: "tanh(x)" },
  { steady: {} },
);
export const dnoidal = posed(CUBIC, { x: box(K, 32) }, { u: dn }, standing(-1.5));
export const cavitySoliton = posed(
  "u_t = -(1 + 5*i)*u + i*u_xx + i*abs2(u)*u + 3",
  { x: box(8, 192) },
  { u: "0.13 - 0.62*i + 3.2*exp(0.9*i)*sech(2.24*x)" },
  { steady: {} },
);
export const oscillator = (points: number) =>
  posed("i*u_t = -lap(u)/2 + (x^2 + y^2 + z^2)/2*u", { x: box(6, points), y: box(6, points), z: box(6, points) });
export const planarOscillator = posed("i*u_t = -lap(u)/2 + (x^2 + y^2)/2*u", { x: box(8, 64), y: box(8, 64) });
export const TRAP = 200 * Math.PI;
export const condensate = (points: number) =>
  posed(
    "i*u_t = -a*lap(u) + (w^2*(x^2 + y^2)/(4*a) + 200*a*abs2(u))*u",
    { x: box(8e-6, points), y: box(8e-6, points) },
    { u: { groundState: { mass: 1 } } },
    { constants: { a: 1.054571817e-34 / (2 * 1.443e-25), w: TRAP } },
  );
export const vortex = posed(
  "i*u_t + lap(u) + abs2(u)*u = 0",
  { x: box(12, 96), y: box(12, 96) },
  { u: "1.5*(x + i*y)*exp(-(x^2 + y^2)/6)" },
  standing(-1),
);

/** iλ of each mode. */
export const levels = ({ eigenvalues }) => eigenvalues.map(({ im }) => -im);
/** From a value to the nearest eigenvalue. */
export const missBy = ({ eigenvalues }, re: number, im: number) =>
  Math.min(...eigenvalues.map((value) => Math.hypot(value.re - re, value.im - im)));
export const largestGap = (found: number[], wanted: number[]) =>
  found.length === wanted.length ? Math.max(...wanted.map((value, j) => Math.abs(found[j] - value))) : Infinity;
