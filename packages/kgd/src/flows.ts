import { type Field, type Operation, type SplitSystem, sequence } from "@dispersive/kernel";
import { initialSpectra, type KgdContext, waveRotation } from "./model.ts";
import { numbered, type Spinor } from "./spinor.ts";

type SpectralFields = Readonly<Record<string, Field>>;

/** Both flows are exact: the coupling is a pure phase rotation of each component, so it leaves u and Ψ*βΨ as they are. */
export function splitKgd(context: KgdContext): SplitSystem<SpectralFields> {
  const { space, spinors, u, ut, psi, g, beta, source, propagator } = context;
  const { uHat, vHat, psiHat } = initialSpectra(context);
  const F = space.realField();
  const FHat = space.spareSpectrumFor(F);
  const spinorOf = (fields: SpectralFields): Spinor => spinors.names("psiHat").map((name) => fields[name]);
  return {
    fields: { uHat, vHat, ...numbered("psiHat", psiHat) },
    linear: (fields, h): Operation =>
      sequence(
        space.loop("let next = Ru(uHat, vHat); vHat = Rv(uHat, vHat); uHat = next", {
          ...fields,
          ...waveRotation(context, h),
        }),
        spinors.loop(
          `let next# = E#(psiHat[])
           psiHat# = next#`,
          { psiHat: spinorOf(fields), E: propagator(h) },
        ),
      ),
    nonlinear(fields, h): Operation {
      const spectra = spinorOf(fields);
      const values = spectra.map((spectrum) => space.asPoints(spectrum));
      return sequence(
        space.inverse(fields.uHat, u),
        spinors.inverse(spectra, values),
        spinors.loop(
          `F = source(psi[])
           psi# = (cos(h*g*u) - i * beta# * sin(h*g*u)) * psi#`,
          { F, u, psi: values, h, g, beta, source },
        ),
        spinors.forward(values, spectra),
        space.forward(F, FHat),
        space.assign(fields.vHat, "vHat + h * FHat", { vHat: fields.vHat, FHat, h }),
      );
    },
    publish: sequence(space.inverse(uHat, u), space.inverse(vHat, ut), spinors.inverse(psiHat, psi)),
  };
}
