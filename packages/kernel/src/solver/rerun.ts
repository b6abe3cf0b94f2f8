import { type EngineOptions, onEngine } from "../engine/choose.ts";
import { NumericalError } from "../errors.ts";
import { GroundStateLedger } from "../ground/ledger.ts";
import type { Invariants } from "../model/equation.ts";
import { allFinite } from "../model/state.ts";
import type { Checked } from "../problem/check.ts";
import type { Rerun, Reruns, RunState, Work } from "../refinement/rerun.ts";
import { evolvingFields } from "../watch/fields.ts";
import { Spectrum } from "../watch/spectrum.ts";
import { type Assembly, assemble } from "./assemble.ts";
import { CHECK_INTERVAL } from "./driver.ts";
import { forecastBytes } from "./footprint.ts";
import { findWave, startingFrom } from "./steady.ts";

function rerunOf({ setting, model, driver, warnings, timed, measureInvariants }: Assembly): Rerun {
  const { space, grid, clock, problem } = setting;
  const fields = evolvingFields(model, problem);
  const rates = model.rates ?? {};
  const carried = Object.values(driver.stepper.state);
  // An adaptive step is as a rule three.
  const work = grid.size * (driver.totalSteps === undefined ? 3 : 1);
  let reached = 0;
  let invariants: Invariants | undefined;
  let spectra: Spectrum[] | undefined;
  const checkFinite = (holds: boolean): void => {
    if (!holds) throw new NumericalError(clock.time.value, "the solution is not finite.");
  };
  const measured = (all: Spectrum[]): Spectrum[] => {
    for (const spectrum of all) spectrum.measure();
    return all;
  };
  return {
    distrustsStep: warnings.shows("drive", "stability"),
    isDriven: timed.length > 0,
    rates,
    *advanceTo(snapshot): Work {
      while (reached < snapshot) {
        if (driver.step()) reached++;
        if (clock.count % CHECK_INTERVAL === 0) checkFinite(allFinite(carried));
        yield work;
      }
      if (clock.count > 0) driver.stepper.output?.();
      checkFinite(allFinite(Object.values(fields)));
    },
    state(): RunState {
      model.derive?.();
      const copies = Object.entries(model.fields).map(([name, field]) => [name, field.localCopy()]);
      return {
        time: clock.time.value,
        grid: grid.movedTo(driver.stepper.origin?.()),
        fields: Object.fromEntries(copies),
      };
    },
    tails(): number[] {
      if (spectra) measured(spectra);
      else {
        // A field that starts at zero takes its shape from the others, or is at rest and holds only rounding.
        const own = Object.keys(fields).filter((name) => !(name in rates));
        const all = measured(own.map((name) => new Spectrum(space, fields[name], undefined, {})));
        spectra = all.some(({ total }) => total.value > 0) ? all.filter(({ total }) => total.value > 0) : all;
      }
      const shares = spectra.map(({ tails, total }) => tails.map(({ value }) => Math.sqrt(value / total.value) || 0));
      return grid.axes.map((_, axis) => Math.max(...shares.map((share) => share[axis])));
    },
    invariants(): ReturnType<Invariants> {
      invariants ??= measureInvariants();
      return invariants();
    },
    dispose: () => space.engine.release(),
  };
}

/** Reruns with the equation and the scheme of a checked problem. */
export function rerunsOf({ equation, scheme }: Checked, options: EngineOptions & GroundStateLedger["options"]): Reruns {
  return {
    engine: options,
    start(problem): Rerun {
      const posed = { problem, equation, scheme };
      scheme.check?.(problem, problem.scheme);
      const checked = startingFrom(posed, findWave(posed, options));
      return onEngine(options, (engine) => {
        engine.expect(forecastBytes(checked, engine));
        return rerunOf(assemble(checked, engine, new GroundStateLedger(options)));
      });
    },
  };
}
