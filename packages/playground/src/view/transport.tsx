import { typeset } from "@dispersive/figures";
import { figureWithin } from "@dispersive/kernel/internal";
import { valueText } from "@dispersive/shared";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { type Player, progressOf } from "../player.ts";
import type { View } from "../worker/protocol.ts";
import { Icon } from "./icon.tsx";

const SPEEDS = { "¼×": 0.25, "1×": 1, "4×": 4, "full speed": 1e6 };
const NOTCHES = 1000;

function useShortcuts(player: Player): void {
  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const target = event.target as Element;
      const isTaken = target.closest(`input:not([type=range]), textarea, select${event.key === " " ? ", button" : ""}`);
      if (isTaken || event.ctrlKey || event.metaKey || event.altKey) return;
      const key = event.key.toLowerCase();
      if (key === " " || key === "p") player.toggle();
      else if (key === "s") player.step();
      else if (key === "r") player.reset();
      else return;
      event.preventDefault();
    };
    addEventListener("keydown", onKey);
    return (): void => removeEventListener("keydown", onKey);
  }, [player]);
}

/** With the same count of decimals all through a run, so that it does not flicker. */
function clockOf({ time, start, end }: View): string {
  if (end === start) return typeset(time, 8);
  const decimals = 3 - Math.floor(Math.log10(end - start) - 1e-9);
  return decimals >= 0 && decimals < 9
    ? time.toFixed(decimals).replace("-", "−")
    : typeset(Number(figureWithin(time, end - start, 4)), 17);
}

export const clockText = (view: View): string => valueText(view.labels.time, clockOf(view));

export function Transport({ player }: { player: Player }): VNode {
  useShortcuts(player);
  const { view, isPlaying, isStarting, fault } = player;
  const isStuck = !isStarting && (fault !== undefined || view?.totalSteps === 0);
  const count = view && `step ${view.steps}${view.totalSteps === undefined ? ", adaptive" : ` of ${view.totalSteps}`}`;
  return (
    <div class="transport">
      <button type="button" class="primary" title="Space or P" disabled={isStuck} onClick={(): void => player.toggle()}>
        <Icon name={isPlaying && !isStuck ? "pause" : "play"} />
        <span>{isPlaying && !isStuck ? "Pause" : "Play"}</span>
      </button>
      <button type="button" title="S" disabled={isStuck} onClick={(): void => player.step()}>
        <Icon name="step" />
        <span>Step</span>
      </button>
      <button type="button" title="R" onClick={(): void => player.reset()}>
        <Icon name="reset" />
        <span>Reset</span>
      </button>
      <select aria-label="Speed" onChange={({ currentTarget }): void => player.setSpeed(Number(currentTarget.value))}>
        {Object.entries(SPEEDS).map(([label, speed]) => (
          <option key={label} value={speed} selected={speed === player.speed}>
            {label}
          </option>
        ))}
      </select>
      <div class="clock">
        <p>
          <b>{view && clockText(view)}</b>
          <span class="count">{isStarting ? "setting up…" : count}</span>
          <span class="engine">
            {view && `${view.simulations.length > 1 ? "" : `${view.simulations[0].scheme} · `}${view.engine} engine`}
          </span>
        </p>
        <div class="timeline">
          <progress aria-label="Progress" value={view ? progressOf(view, view.reached) : 0} />
          <input
            type="range"
            aria-label="Time"
            aria-valuetext={view && clockText(view)}
            max={NOTCHES}
            disabled={isStuck}
            value={view ? Math.round(NOTCHES * progressOf(view, player.shownTime)) : 0}
            onInput={({ currentTarget: { valueAsNumber } }): void => {
              if (view)
                player.scrub(
                  valueAsNumber < NOTCHES
                    ? view.start + (valueAsNumber / NOTCHES + 1e-12) * (view.end - view.start)
                    : Infinity,
                );
            }}
          />
        </div>
      </div>
    </div>
  );
}
