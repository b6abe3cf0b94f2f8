/** The repository's examples, and some of them again with two schemes. */

import { isTable, type Table } from "@dispersive/kernel/internal";
import { parse } from "smol-toml";
import { edited, type Setup } from "./setup.ts";

export interface Entry {
  /** Names the downloads. */
  readonly name: string;
  readonly title: string;
  readonly story: string;
  readonly setup: Setup;
}

/** Larger grids are too slow to watch. */
const MOST_POINTS = 2 ** 17;
const FIRST = "soliton-collision";

const texts = import.meta.glob<string>("../../../../examples/*.toml", {
  query: "?raw",
  import: "default",
  eager: true,
});

/** An example begins with a comment: one line of description, then perhaps a paragraph. */
function entryOf([path, text]: [string, string]): Entry {
  const [title, ...story] = (/^(#.*\n)*/.exec(text.replaceAll("\r", ""))?.[0] ?? "").replace(/^# ?/gm, "").split("\n");
  const name = path.replace(/^.*\/|\.toml$/g, "");
  return { name, title, story: story.join(" ").trim(), setup: { problem: parse(text) } };
}

const pointsOf = ({ setup }: Entry): number =>
  Object.values(setup.problem.grid as Table).reduce<number>(
    (size, axis) => size * (isTable(axis) ? Number(axis.points) : 1),
    1,
  );

const dimensionOf = ({ setup }: Entry): number => Object.values(setup.problem.grid as Table).filter(isTable).length;

export const examples: readonly Entry[] = Object.entries(texts)
  .map(entryOf)
  .filter((entry) => pointsOf(entry) <= MOST_POINTS)
  .sort((a, b) => Number(b.name === FIRST) - Number(a.name === FIRST) || dimensionOf(a) - dimensionOf(b));

export const badgeOf = (entry: Entry): string => `${pointsOf(entry) === 1 ? 0 : dimensionOf(entry)}D`;

const setupOf = (example: string): Setup => (examples.find(({ name }) => name === example) as Entry).setup;

/** A start for typing. */
export const ownEquation: Entry = {
  name: "own-equation",
  title: "Type your own equation",
  story:
    "Write it as on paper, with u_t, u_xx, lap(u) and abs2(u); several equations take a line each. " +
    "Click the wave to add a bump, and move a slider while it runs.",
  setup: {
    problem: {
      equation: "pde",
      grid: { x: { from: -30, to: 30, points: 512 } },
      constants: { b: 0.5, nu: 0 },
      parameters: { equations: "u_t + u*u_x + b*u_xxx = nu*u_xx", invariants: { mass: "u" } },
      initial: { u: "2*exp(-(x + 15)^2/16)" },
      time: { end: 40, step: 0.005 },
    },
  },
};

export const comparisons: readonly Entry[] = [
  {
    name: "large-c",
    title: "At large c a classical scheme fails, and a uniform one holds",
    story:
      "Each step spans 300000 oscillations. The uniform scheme carries both solitons through their collision. The " +
      "trigonometric one filters the nonlinearity away and lets them spread, though its invariants hardly drift. " +
      "With c = 5 and a step of 0.001 the two agree to about 1%.",
    setup: { ...setupOf("nonrelativistic-solitons"), compare: { name: "trigonometric" } },
  },
  {
    name: "sampled-mass",
    title: "A fast mass term, integrated or merely sampled",
    story:
      "The Magnus scheme integrates the fast term, which averages out. Runge–Kutta samples it, and since exactly " +
      "2000 periods fit into a step, it sees a constant that is not there. At a frequency such as 1e6 it is luckier.",
    setup: {
      ...edited(setupOf("oscillating-mass"), ["parameters", "mass", 2, "frequency"], "4e5*pi"),
      compare: { name: "rk4" },
    },
  },
];

/** An example falls under the first subject whose pattern its name fits. */
const SUBJECTS: readonly (readonly [heading: string, names: RegExp])[] = [
  ["Solitons and breathers", /^(soliton|breather|dark|modulational)/],
  [
    "Light in fibres and cavities",
    /manakov|lugiato|comb|cavity|vortex-soliton|supercontinuum|ring-breakup|self-focusing|harmonics|managed/,
  ],
  ["Condensates and quantum waves", /condensate|double-well|absorbing|vortex|vortices|droplet|dipolar|mixture/],
  ["Water waves", /^(?!.*rough)(kdv|kp|davey|zabusky|benjamin|whitham|wave-tank|serre)/],
  ["Fields, particles and plasma", /gordon|kgd|relativistic|oscillating|zakharov/],
  ["Rough data and long steps", /rough|resonant|rotating-fluid/],
  ["Patterns and more", /./],
];

export const groups: readonly { heading: string; entries: readonly Entry[] }[] = [
  ...SUBJECTS.map((subject) => ({
    heading: subject[0],
    entries: examples.filter(({ name }) => SUBJECTS.find(([, names]) => names.test(name)) === subject),
  })),
  { heading: "Two schemes side by side", entries: comparisons },
];

export const entries: readonly Entry[] = [...examples, ownEquation, ...comparisons];
