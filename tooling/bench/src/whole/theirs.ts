/** A whole problem as an XMDS2 script, written by the hints on speed in its manual. */
import { interleaved, xmdsOutput } from "../xmds.ts";
import { type Answer, type Entry, joined, mean } from "./entry.ts";

const TRANSFORMS = { periodic: "dft", dirichlet: "dst", neumann: "dct", radial: "bessel" };

export const isAdaptive = (algorithm: string): boolean => algorithm.startsWith("ARK");

const code = (text: string): string => `<![CDATA[ ${text} ]]>`;
const lines = <Item>(items: readonly Item[], write: (item: Item, j: number) => string): string =>
  items.map(write).join("\n");

function computed(name: string, component: string, basis: string, source: string, formula: string): string {
  return `<computed_vector name="${name}" type="complex"><components>${component}</components>
    <evaluation><dependencies basis="${basis}">${source}</dependencies>${code(`${component} = ${formula};`)}</evaluation>
  </computed_vector>`;
}

/**
 * The program takes the argument `--duration`. A script with several `choices` is for the search, which runs one of them
 * and then a step that only takes the sample.
 */
export function scriptOf(name: string, entry: Entry, ...choices: (readonly [string, number | string])[]): string {
  const { shape, reach, boundary = "periodic", initial, potential, noise } = entry;
  const { linear, rest, w, inModes, real } = entry.xmds;
  const fields = Object.keys(initial);
  const axes = boundary === "radial" ? ["r"] : ["x", "y", "z"].slice(0, shape.length);
  const [points, modes] = [axes.join(" "), axes.map((axis) => `k${axis}`).join(" ")];
  const domain = `(${boundary === "radial" ? 0 : -reach}, ${reach})`;

  const symbols = Object.values(linear);
  const isImaginary = symbols.every((symbol) => /^-?i\*/.test(symbol));
  const operator = (group: readonly string[], j: number): string => `
    <operator kind="ip" type="${real ? "real" : isImaginary ? "imaginary" : "complex"}" dimensions="${group.join(" ")}">
      <operator_names>${fields.map((field) => `L${field}${j}`).join(" ")}</operator_names>
      ${code(lines(fields, (field) => `L${field}${j} = ${group.map((axis) => `(${linear[field].replaceAll("K", `k${axis}`)})`).join(" + ")};`))}
    </operator>`;
  const derivative = (field: string, groups: readonly unknown[]): string =>
    `d${field}_dt = ${groups.map((_, j) => `L${field}${j}[${field}]`).join(" + ")} + (${rest[field]});`;

  const vectors = Object.entries({
    trap:
      potential &&
      `<vector name="trap" type="real"><components>V</components>
        <initialisation>${code(`V = ${potential};`)}</initialisation></vector>`,
    kicks:
      noise &&
      `<noise_vector name="kicks" kind="wiener" type="${noise.complex ? "complex" : "real"}" method="dsfmt" seed="1 2 3">
        <components>eta</components></noise_vector>`,
    term: w?.symbol
      ? `<vector name="response" type="real" initial_basis="${modes}"><components>R</components>
          <initialisation>${code(`R = ${w.symbol};`)}</initialisation></vector>
        ${computed("source", "s", points, "wave", w.formula)}${computed("term", "w", modes, "source response", "R*s")}`
      : w && computed("term", "w", points, "wave", w.formula),
  }).filter(([, text]) => text);

  const integrate = ([algorithm, setting]: (typeof choices)[number]): string => {
    // Adaptive steps take new exponentials at each step, which is far cheaper axis by axis. Fixed steps keep one table.
    const groups = isAdaptive(algorithm) ? axes.map((axis) => [axis]) : [axes];
    return `<integrate algorithm="${algorithm}" interval="duration" ${isAdaptive(algorithm) ? "tolerance" : "steps"}="${setting}">
      <samples>${Number(choices.length === 1)}</samples>
      <operators>
        <integration_vectors basis="${inModes ? modes : points}">wave</integration_vectors>
        ${vectors.length ? `<dependencies>${vectors.map(([vector]) => vector).join(" ")}</dependencies>` : ""}
        ${lines(groups, operator)}
        ${code(lines(fields, (field) => derivative(field, groups)))}
      </operators>
    </integrate>`;
  };
  const sample = `<integrate algorithm="SI" iterations="1" interval="1" steps="1"><samples>1</samples>
    <operators><integration_vectors>wave</integration_vectors>${code(lines(fields, (field) => `d${field}_dt = 0;`))}</operators>
  </integrate>`;

  const moments = noise
    ? [["power", "mod2(u)*mod2(u)"]]
    : fields.flatMap((field) => [
        [`${field}Re`, real ? field : `${field}.Re()`],
        [`${field}Im`, real ? "0" : `${field}.Im()`],
      ]);

  return `<?xml version="1.0" encoding="UTF-8"?>
<simulation xmds-version="2">
  <name>${name}</name>
  <features>
    <auto_vectorise /> <fftw plan="measure" /> <validation kind="run-time" />
    <arguments><argument name="duration" type="real" default_value="1" /></arguments>
    <globals>${code("const real pi = M_PI;")}</globals>
  </features>
  <geometry>
    <propagation_dimension>t</propagation_dimension>
    <transverse_dimensions>
      ${lines(axes, (axis, j) => `<dimension name="${axis}" lattice="${shape[j]}" domain="${domain}" transform="${TRANSFORMS[boundary]}" />`)}
    </transverse_dimensions>
  </geometry>
  ${noise ? `<driver name="multi-path" paths="${noise.paths}" />` : ""}
  <vector name="wave" type="${real ? "real" : "complex"}">
    <components>${fields.join(" ")}</components>
    <initialisation>${code(lines(fields, (field) => `${field} = ${initial[field]};`))}</initialisation>
  </vector>
  ${lines(vectors, ([, text]) => String(text))}
  <sequence>
    ${lines(choices, integrate)}
    ${choices.length > 1 ? sample : ""}
  </sequence>
  <output format="binary">
    <sampling_group basis="${points}" initial_sample="no">
      <moments>${moments.map(([moment]) => moment).join(" ")}</moments>
      <dependencies>wave</dependencies>
      ${code(lines(moments, ([moment, formula]) => `${moment} = ${formula};`))}
    </sampling_group>
  </output>
</simulation>
`;
}

/** What the last run of the program wrote. */
export function theirAnswer(name: string, { shape, noise, initial }: Entry): Answer {
  const parts = xmdsOutput(name).slice(shape.length);
  if (noise) return Float64Array.of(mean(parts[0]));
  return joined(Object.keys(initial).map((_, j) => interleaved(parts[2 * j], parts[2 * j + 1])));
}
