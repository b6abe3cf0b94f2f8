import { compositions, defineScheme, type Stepper, splitting } from "@dispersive/kernel";
import { checkBackwardStages, splitNls } from "../fourier/flows.ts";
import { withLongRunRemedy } from "../long-runs.ts";
import type { NlsContext } from "../model.ts";

/** The eleven-stage splitting SRKN₁₁ᵇ: Blanes and Moan (2002). On a grid that does not resolve u its order is 4. */
export const splitting6 = defineScheme({
  equation: "nls",
  name: "splitting6",
  order: 6,
  summary: "High accuracy on well-resolved smooth data; keeps the mass",
  reference: "Blanes and Moan (2002)",
  adaptive: true,
  check: checkBackwardStages,
  prepare: (context: NlsContext): Stepper =>
    withLongRunRemedy(context, {
      ...splitting(context, compositions.blanesMoan6, splitNls(context)),
      extrapolation: "norm-preserving",
    }),
});
