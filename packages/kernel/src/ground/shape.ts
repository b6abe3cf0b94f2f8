/** The place, the width and the phase of a state. These use the work fields of a descent that has ended. */
import { Scalar } from "../formula/bindings.ts";
import type { Field } from "../space/field.ts";
import type { Axis } from "../space/grid.ts";
import type { Space } from "../space/space.ts";
import type { Component } from "./hamiltonian.ts";
import type { Workspace } from "./workspace.ts";

const ONCE = { once: true };
/** A density whose first harmonic is weaker than this has no peak to speak of. */
const EVEN = 1e-6;
/** In radians round the ring. */
const CENTRED = 1e-9;
/** Shares of the mass. The ripples of a series dip below zero a little; rounding alone makes a state complex. */
const STRAY = { negative: 1e-4, imaginary: 1e-22 };

export interface Narrowness {
  /** ⟨u, T u⟩ */
  readonly kinetic: number;
  /** The root of the mean k² along each axis. */
  readonly wavenumbers: readonly number[];
}

export function narrowness(
  space: Space,
  components: readonly Component[],
  workspaces: readonly Workspace[],
): Narrowness {
  const squares = Object.fromEntries(space.grid.axes.map(({ name }) => [name, `abs2(k${name} * u)`]));
  const moments: Record<string, string> = { mass: "abs2(u)", kinetic: "re(T) * abs2(u)", ...squares };
  const parts = workspaces.map(({ u, p }, j) => {
    const modes = p.isComplex ? space.asModes(p) : space.spareSpectrumFor(p);
    space.forward(u, modes)();
    return space.integrals(moments, { u: modes, T: components[j].kinetic })();
  });
  const total = (name: string): number => parts.reduce((sum, part) => sum + part[name], 0);
  const wavenumbers = space.grid.axes.map(({ name }) => Math.sqrt(total(name) / total("mass")));
  return { kinetic: total("kinetic"), wavenumbers };
}

/** Shifts the state round a periodic axis until its peak is in the middle. Returns whether it had to. */
export function centre(space: Space, workspaces: readonly Workspace[], { name, cells, fundamental }: Axis): boolean {
  const [harmonic, mass] = [Scalar.complex(), new Scalar()];
  let [re, im, total] = [0, 0, 0];
  for (const { u } of workspaces) {
    const statements = `harmonic += -exp(2*pi*i * j${name} / cells) * abs2(u); mass += abs2(u)`;
    space.loop(statements, { u, cells, harmonic, mass }, ONCE)();
    [re, im, total] = [re + harmonic.parts[0], im + harmonic.parts[1], total + mass.value];
  }
  const angle = Math.atan2(im, re);
  if (Math.hypot(re, im) < EVEN * total || Math.abs(angle) < CENTRED) return false;
  // The Nyquist mode stands for both signs of k, and must stay real.
  const shift = `where(2*j${name} < cells, 1, 0) + where(2*j${name} > cells, 1, 0)`;
  const symbol = `cos(k${name} * by) + i * (${shift}) * sin(k${name} * by)`;
  for (const { u } of workspaces) space.filter(u, u, symbol, { cells, by: angle / fundamental }, ONCE)();
  return true;
}

/** Rotates the fields' common phase until they are positive at the peak. A weight in the first index decides among equal peaks. */
export function fixPhase(space: Space, fields: readonly Field[]): void {
  const peaks = fields.map((u) => space.max("abs(u)", { u }, ONCE)());
  const peak = Math.max(...peaks);
  const u = fields[peaks.findIndex((own) => own > peak / 2)];
  const total = Scalar.complex();
  space.loop(`total += u / peak * abs2(u / peak)^4 * (1 + j${space.grid.axes[0].name})`, { u, peak, total }, ONCE)();
  const angle = Math.atan2(total.parts[1], total.parts[0]);
  for (const own of fields) space.assign(own, "exp(-i * angle) * own", { own, angle }, ONCE)();
}

/** Takes the modulus of a state that has changed sign or phase on the way. Returns whether it had to. */
export function rectify(space: Space, workspaces: readonly Workspace[]): boolean {
  const integrands = { mass: "abs2(u)", negative: "min(re(u), 0)^2", imaginary: "im(u)^2" };
  const strayed = workspaces.filter(({ u }) => {
    const { mass, negative, imaginary } = space.integrals(integrands, { u })();
    return negative > STRAY.negative * mass || imaginary > STRAY.imaginary * mass;
  });
  for (const { u } of strayed) space.assign(u, "abs(u)", { u }, ONCE)();
  return strayed.length > 0;
}
