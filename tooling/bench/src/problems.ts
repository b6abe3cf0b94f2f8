import * as daveyStewartson from "@dispersive/davey-stewartson";
import * as kdv from "@dispersive/kdv";
import type { Library } from "@dispersive/kernel";
import type { Registry } from "@dispersive/kernel/internal";
import * as kgd from "@dispersive/kgd";
import * as kleinGordon from "@dispersive/klein-gordon";
import { createNative, type Native } from "@dispersive/native";
import * as nls from "@dispersive/nls";
import * as pde from "@dispersive/pde";

/** No slower engine may take over from it. */
export const native: Native = createNative({ required: true });

export const packages = [nls, kleinGordon, kdv, daveyStewartson, kgd, pde] as unknown as readonly (Library &
  Registry)[];

export function packageOf(equation: string): Library {
  return packages.find(({ equations }) => equations.some(({ name }) => name === equation)) as Library;
}

/** The cubic problem of peers/fftw.c: amplitudes near 1, and a largest wavenumber of 4 on every grid. */
export function cubicProblem(shape: readonly number[], step = 1e-3): nls.NlsProblem {
  const [x, y, z] = shape.map((points) => ({ from: 0, to: (points * Math.PI) / 4, points }));
  const phase = shape.map((points, axis) => `8*${"xyz"[axis]}/${points}`).join(" + ");
  return {
    grid: { x, y, z },
    parameters: { nonlinearity: { kind: "power", strength: 2 } },
    initial: { u: `(1 + 0.1*cos(${phase})) * exp(i*(${phase}))` },
    // A run looks at itself a fixed number of times, so a short one that is stepped on and on would look too often.
    time: { end: 1e6 * step, step },
    scheme: { name: "strang" },
  };
}
