/** Waves whose values are known from a closed form, an independent solver or a second grid. */
export const line = (half, points) => ({ x: { from: -half, to: half, points } });
const square = (half, points) => ({ ...line(half, points), y: line(half, points).x });
export const MASS = "integral(abs2(u))";
export const PEAK = "maximum(abs(u))";

export const posed = (equations, grid, initial, steady, more = {}) => ({
  grid,
  parameters: { equations },
  initial: typeof initial === "object" ? initial : { u: initial },
  steady,
  output: { observables: { mass: MASS, peak: PEAK } },
  ...more,
});
const at = (frequency) => ({ frequency: { u: frequency } });
const freeAt = (mass) => ({ ...at("w"), free: ["w"], conditions: [`${MASS} = ${mass}`] });

export const NLS = "i*u_t + lap(u) + abs2(u)*u = 0";
const LUGIATO_LEFEVER = "u_t = -(1+4*i)*u + i*u_xx + i*abs2(u)*u + f";
const CAVITY_GUESS = "0.2-0.5*i + 2.8*exp(0.7*i)*sech(2*x)";

export const soliton = posed(NLS, line(30, 512), "exp(-x^2/2)", freeAt(4), { constants: { w: -0.5 } });
export const kdv = posed("u_t + 6*u*u_x + u_xxx = 0", line(30, 256), "exp(-x^2/4)", { speed: 1 });
export const secondHarmonic = posed(
  ["i*u_t + u_xx + conj(u)*v = 0", "2*i*v_t + v_xx + 3*v + u^2/2 = 0"],
  line(30, 256),
  { u: "2*exp(-x^2/4)", v: 0 },
  { frequency: { u: -1, v: -2 } },
);
export const qBall = posed("u_tt = u_xx - u + 2*abs2(u)*u - 1.5*abs2(u)^2*u", line(40, 384), "exp(-x^2/9)/2", at(0.8));
export const dissipative = posed(
  "u_t = -0.1*u + (0.08+0.5*i)*u_xx + (0.4+i)*abs2(u)*u - 0.1*(1+i)*abs2(u)^2*u",
  line(20, 384),
  "1.7*sech(1.5*x)",
  { ...at("w"), free: ["w"] },
  { constants: { w: -1.5 } },
);
export const cavity = posed(LUGIATO_LEFEVER, line(15, 384), CAVITY_GUESS, {}, { constants: { f: 2.2 } });
export const drifting = posed(
  `${LUGIATO_LEFEVER} + 0.05*u_xxx`,
  line(15, 384),
  CAVITY_GUESS,
  { speed: "c", free: ["c"] },
  { constants: { f: 2.2, c: 0 } },
);
export const swiftHohenberg = posed(
  "u_t = (r-1)*u - 2*u_xx - u_xxxx + 2*u^3 - u^5",
  line(16 * Math.PI, 512),
  "1.1*sech(x/3)*cos(x)",
  {},
  { constants: { r: -0.67 } },
);
export const bratu = posed(
  "u_t = u_xx + lam*exp(u)",
  { x: { from: 0, to: 1, points: 129 }, boundary: "dirichlet" },
  0,
  {},
  { constants: { lam: 1 } },
);

const quarter = { from: 0, to: 14, points: 65 };

/** The name, the problem, and what is known, with its count of decimals. */
export const rows = [
  ["a soliton of a given mass", soliton, { w: -1 }, 9],
  [
    "the Townes soliton between Neumann walls",
    posed(NLS, { x: quarter, y: quarter, boundary: "neumann" }, "2*exp(-(x^2+y^2)/2)", at(-1)),
    { mass: 11.7008965 / 4 },
    7,
  ],
  ["a vortex", posed(NLS, square(14, 96), "1.5*(x+i*y)*exp(-(x^2+y^2)/6)", at(-1)), { mass: 48.29835 }, 5],
  [
    "a flat-topped soliton",
    posed("i*u_t + u_xx + abs2(u)*u = abs2(u)^2*u", line(60, 512), "0.8*exp(-x^2/64)", at(-0.187)),
    { mass: Math.sqrt(3) * Math.atanh(Math.sqrt((16 * 0.187) / 3)) },
    7,
  ],
  [
    "an excited state in a trap",
    posed("i*u_t = -u_xx/2 + (x^2/2 + 10*abs2(u))*u", line(12, 256), "x*exp(-x^2/4)/2", freeAt(1), {
      constants: { w: 3 },
    }),
    { w: 3.86320426 },
    8,
  ],
  [
    "a dark soliton",
    posed("i*u_t + u_xx/2 = abs2(u)*u", { ...line(15, 257), boundary: "neumann" }, "x/sqrt(1+x^2)", at(1)),
    { mass: 28 },
    8,
  ],
  ["a KdV soliton", kdv, { peak: 0.5 }, 8],
  ["a soliton with its second harmonic", secondHarmonic, { peak: 2.12132034 }, 7],
  ["a Q-ball", qBall, { peak: 0.68618492 }, 8],
  ["a dissipative soliton", dissipative, { w: -1.52975154 }, 8],
  ["a drifting cavity soliton", drifting, { c: 0.23035773 }, 8],
] as const;
