import * as daveyStewartson from "@dispersive/davey-stewartson";
import type { Library, SolverOptions } from "@dispersive/kernel";
import { isLazy, type Registry } from "@dispersive/kernel/internal";
import * as kgd from "@dispersive/kgd";
import * as kleinGordon from "@dispersive/klein-gordon";
import * as nls from "@dispersive/nls";
import * as pde from "@dispersive/pde";
import { dimensionsOf, sampleProblem } from "../../testing/samples.ts";

const packages = [nls, kleinGordon, daveyStewartson, kgd, pde] as unknown as (Library & Registry)[];

const box = (reach: number, shape: number[], boundary = "periodic") => ({
  ...Object.fromEntries(shape.map((points, axis) => ["xyz"[axis], { from: -reach, to: reach, points }])),
  boundary,
});
const cubic = (strength: number) => ({ kind: "power", strength });
const brief = { end: 0.1, step: 0.02 };
const typed = (grid: object, parameters: object, initial: object, rest = {}) => ({
  ...{ equation: "pde", grid, parameters, initial, time: brief },
  ...rest,
});
const packet = "exp(-(x - 0.3)^2 - y^2/2 + i*(x + y/2))";

function schemeCases() {
  const schemes = packages.flatMap(({ schemes }) => schemes).filter(({ spectral }) => spectral !== false);
  return schemes.flatMap(({ equation, name }, j) => {
    const able = dimensionsOf(equation, name).filter((dimension) => dimension > 1);
    if (able.length === 0) return [];
    const shape = able[j % able.length] === 2 ? [14, 10] : [7, 10, 6];
    return [[`${equation} ${name}`, sampleProblem(equation, name, shape, { end: 0.02, step: 0.004 })]];
  });
}

export const cases: Record<string, { equation: string }> = {
  ...Object.fromEntries(schemeCases()),
  "a box that the ranks divide": sampleProblem("nls", "strang", [24, 12, 5], brief),
  "a plane that the ranks divide, in several rounds": sampleProblem("nls", "strang", [36, 12288], {
    end: 2e-6,
    step: 5e-7,
  }),
  "a plane in several uneven rounds": sampleProblem("pde", "strang", [35, 12250], { end: 2e-6, step: 5e-7 }),
  "white data, and tables in place, time and the wavenumbers": typed(
    box(6, [14, 10]),
    { equations: "i*u_t = D(u) + f(x - 20*t)*f(y)*u", operators: { D: "f(kx) + f(ky)" } },
    { u: `${packet} + shot` },
    {
      functions: { f: { at: [-8, -3, 0, 2, 6], values: [1, 0, 2, 3, -1] } },
      data: { shot: { white: 1e-3, complex: true } },
    },
  ),
  "adaptive steps over a pulse that reads data": {
    equation: "nls",
    grid: box(6, [22, 26]),
    data: { bump: "exp(-x^2 - (y - 1)^2)" },
    parameters: { nonlinearity: cubic(-1), potential: "20*exp(-((t - 0.1*bump - 0.1)/0.02)^2) + x^2*(t > 0.15)" },
    initial: { u: packet },
    time: { end: 0.25, tolerance: 1e-4 },
    scheme: { name: "strang" },
    output: {
      snapshots: 2,
      samples: 4,
      observables: { centre: "integral(x*abs2(u))", there: "abs(at(u, 0.2, -0.7))" },
    },
  },
  "prime counts and rough data": {
    equation: "nls",
    grid: box(3, [37, 41]),
    parameters: { nonlinearity: cubic(1) },
    initial: { u: { rough: 2, seed: 5 } },
    time: brief,
    scheme: { name: "strang" },
  },
  "integrals, a probe and a convolution between walls": typed(
    box(3, [23, 19], "dirichlet"),
    {
      equations: "i*u_t = -lap(u) + (K(abs2(u)) + log(abs2(u)))*u + i*(at(abs2(u), t, 0.2) - integral(abs2(u)))*u",
      operators: { K: "exp(-k2/2)" },
    },
    { u: packet },
  ),
  "derivatives of observables between walls": {
    equation: "nls",
    grid: box(6, [23, 19], "dirichlet"),
    initial: { u: packet },
    time: brief,
    output: { observables: { slope: "integral(abs2(dx(u)) + abs2(dy(u)))", top: "maximum(abs(u))" } },
  },
  "a ground state in a trap": {
    equation: "nls",
    grid: box(5, [14, 18, 10]),
    parameters: { dispersion: 0.5, nonlinearity: cubic(5), potential: "(x^2 + y^2 + z^2)/2" },
    initial: { u: { groundState: { mass: 1, potential: "((x - 0.5)^2 + y^2 + z^2)/2" } } },
    time: brief,
    output: { allow: ["resolution"] },
  },
  "a ground state that is free along x": {
    equation: "nls",
    grid: box(8, [50, 34]),
    parameters: { nonlinearity: cubic(-1), potential: "y^2" },
    data: { lump: { groundState: { mass: 5, guess: "exp(-(x - 5)^2 - y^2)" } } },
    initial: { u: "lump*exp(i*y)" },
    time: brief,
  },
  "ground states of two typed fields": typed(
    box(6, [26, 22]),
    {
      equations: [
        "i*u_t = -lap(u)/2 + (V + 9*abs2(u) + 3*abs2(v))*u",
        "i*v_t = -lap(v)/2 + (V + 7*abs2(v) + 3*abs2(u))*v",
      ],
      define: { V: "(x^2 + 2*y^2)/2" },
    },
    { u: { groundState: { mass: 1 } }, v: { groundState: { mass: 0.5 } } },
    { output: { allow: ["resolution"] } },
  ),
  "real noise from a coarser grid, and dealiasing": typed(
    box(4, [14, 11]),
    { equations: "u_t = lap(u) - u*u_x + 0.1*eta", dealias: 1.5, noise: { eta: { seed: 3, pathPoints: [7, 5] } } },
    { u: "cos(pi*x/4)*sin(pi*y/4)" },
  ),
  "complex noise between Neumann walls": typed(
    box(4, [11, 13, 5], "neumann"),
    { equations: "u_t = (1 + i)*lap(u) - abs2(u)*u + 0.1*eta", noise: { eta: { seed: 3, complex: true } } },
    { u: "cos(pi*x/4)" },
  ),
  "noise in a wave": typed(
    box(4, [14, 11]),
    { equations: "u_tt + u_t = lap(u) - sin(u) + 0.1*eta", noise: { eta: { seed: 3 } } },
    { u: "cos(pi*x/4)" },
  ),
  "data that touch Dirichlet walls, and dealiasing": typed(
    box(4, [19, 17], "dirichlet"),
    { equations: "u_tt = lap(u) - slope*u^3", dealias: 2 },
    { u: "exp(-x^2 - y^2)" },
    { data: { slope: "2 + x/4 + x*y/20" } },
  ),
  "real values with fewer modes than ranks": typed(
    box(4, [10, 4]),
    { equations: "u_t = lap(u) - u^3" },
    { u: "cos(pi*x/4) + sin(pi*y/4)" },
  ),
  "a real field between Neumann walls, in 3D": typed(
    box(4, [9, 4, 11], "neumann"),
    { equations: "u_t = lap(u) - u^3" },
    { u: "cos(pi*x/4) + cos(pi*y/4)*cos(pi*z/2)" },
  ),
  "a split step between walls that the ranks divide": {
    equation: "nls",
    grid: box(6, [24, 12], "dirichlet"),
    initial: { u: packet },
    time: brief,
    scheme: { name: "strang" },
  },
  "a warning of the step": {
    equation: "nls",
    grid: box(8, [70, 70]),
    parameters: { nonlinearity: cubic(20) },
    initial: { u: "exp(-(x^2 + y^2)/4)" },
    time: { end: 0.5, step: 0.05 },
    scheme: { name: "lie" },
  },
  "a warning of the step under noise": typed(
    box(4, [14, 10]),
    { equations: "u_t = lap(u) - (60 + x)*u + eta", noise: { eta: { seed: 1, held: true } } },
    { u: 0 },
    { time: { end: 2, step: 0.04 } },
  ),
  "a warning of the ends": { equation: "nls", grid: box(8, [50, 22]), initial: { u: "tanh(x)" }, time: brief },
  "a warning of the edge": {
    equation: "nls",
    grid: box(8, [50, 50]),
    initial: { u: "exp(-(x^2 + y^2)/2 + 3*i*y)" },
    time: { end: 1.4, step: 0.02 },
    scheme: { name: "strang" },
  },
  "reruns on a smaller grid, with rough data": {
    equation: "nls",
    grid: box(8, [70, 70, 70]),
    data: { disorder: { rough: 4, seed: 2, norm: "max", complex: false } },
    parameters: { nonlinearity: cubic(20), potential: "disorder" },
    initial: { u: "exp(-(x^2 + y^2 + z^2)/4)" },
    time: { end: 0.5, step: 0.05 },
    scheme: { name: "lie" },
  },
  "a potential that is not finite": {
    equation: "nls",
    grid: box(4, [16, 10]),
    parameters: { potential: "1/((x - 3)^2 + y^2)" },
    initial: { u: packet },
    time: brief,
  },
  "a blow-up": typed(
    box(4, [14, 10]),
    { equations: "u_t = u^2" },
    { u: "20*exp(-(x - 3)^2 - y^2)" },
    { time: { end: 2, step: 0.01 } },
  ),
};

function whole(data: Float64Array) {
  if (!isLazy(data)) return data;
  const all = new Float64Array(data.length);
  data.read(0, all);
  return all;
}

/** Solves a case, by way of a checkpoint after its second step. */
export function outcomeOf(name: string, given: SolverOptions) {
  // The large planes test the transposes. Their reruns would only take time.
  const options = { ...given, watch: !name.startsWith("a plane") };
  const problem = cases[name];
  const library = packages.find(({ equations }) => equations.some(({ name }) => name === problem.equation)) as Library;
  try {
    const first = library.createSolver(problem, options);
    first.advance(2);
    const solver = library.restoreSolver(first.checkpoint(), options);
    first.dispose();
    while (!solver.done) solver.advanceToSnapshot();
    const { steps, warnings, groundStates = {} } = solver;
    const fields = Object.entries(solver.fields()).map(([field, { data }]) => [field, whole(data)]);
    const energies = Float64Array.from(Object.values(groundStates), ({ energy }) => energy);
    const invariants = Float64Array.from(Object.values(solver.invariants()));
    const arrays = { ...Object.fromEntries(fields), ...solver.takeSamples(), energies, invariants };
    solver.dispose();
    return { steps, warnings, arrays: arrays as Record<string, Float64Array> };
  } catch (error) {
    if (!["ProblemError", "NumericalError"].includes((error as Error).name)) throw error;
    return { error: (error as Error).message, arrays: {} };
  }
}
