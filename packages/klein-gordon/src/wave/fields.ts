/** The fields u and u_t, which both equations carry. */
import { type Field, type InputOf, key, type Model, type OutputOf, type Setting } from "@dispersive/kernel";
import { isRough } from "@dispersive/kernel/internal";

export const initialKey = key.table({
  u: key.initialField("u at the start."),
  ut: key.withDefault(key.initialField("The time derivative of u at the start."), 0),
});

export type WaveInitial = InputOf<typeof initialKey>;
export type CheckedInitial = OutputOf<typeof initialKey>;

export interface WaveFields extends Pick<Model, "neumannRemedy" | "rates"> {
  readonly fields: { readonly u: Field; readonly ut: Field };
  /** Both are real, or both complex. */
  readonly u: Field;
  readonly ut: Field;
}

type Loading = Pick<Setting, "space" | "initialField"> & { readonly problem: { readonly initial: CheckedInitial } };

const ONCE = { once: true };

/** Real fields if the data are real and the equation keeps them so. Rough data are real, so that every scheme takes them. */
export function loadFields({ space, problem, initialField }: Loading, keepsReal: boolean): WaveFields {
  const loaded = (["u", "ut"] as const).map((name) => {
    const source = problem.initial[name];
    return initialField(name, typeof source === "number" || (isRough(source) && !source.complex) ? "real" : "complex");
  });
  const hasImaginaryPart = (field: Field): boolean =>
    field.isComplex && space.max("abs(im(field))", { field }, ONCE)() > 0;
  const isComplex = !keepsReal || loaded.some(hasImaginaryPart);
  const [u, ut] = loaded.map((field) => {
    if (field.isComplex === isComplex) return field;
    const converted = isComplex ? space.complexField() : space.realField();
    space.assign(converted, "re(field)", { field }, ONCE)();
    return converted;
  });
  const neumannRemedy = (): string => 'type the equation with equation = "pde", and set grid.boundary = "neumann"';
  return { fields: { u, ut }, rates: { ut: "u" }, u, ut, neumannRemedy };
}
