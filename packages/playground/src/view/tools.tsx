import type { VNode } from "preact";
import type { Player } from "../player.ts";
import type { View } from "../worker/protocol.ts";
import { Icon } from "./icon.tsx";

/** What a drag on the wave does. */
export type Tool = "bump" | "zoom";

const TOOLS = [
  ["bump", "Bump", "Click or drag on the wave to add a bump; with Alt, a dip"],
  ["zoom", "Zoom", "Drag a box on a plot; Shift does so at any time"],
] as const;
const MOST_BUTTONS = 5;

interface Props {
  readonly player: Player;
  readonly view: View;
  readonly tool: Tool;
  onTool(tool: Tool): void;
}

/** What is shown of the wave, and what the pointer does to it. */
export function Tools({ player, view, tool, onTool }: Props): VNode {
  const { quantities, focus, axes, totalSteps } = view;
  const depth = axes[2];
  return (
    <div class="tools">
      {quantities.length > MOST_BUTTONS ? (
        <select
          aria-label="Quantity"
          onChange={({ currentTarget }): void => player.look({ quantity: currentTarget.selectedIndex })}
        >
          {quantities.map((label, j) => (
            <option key={j} selected={j === focus.quantity}>
              {label}
            </option>
          ))}
        </select>
      ) : (
        quantities.length > 1 && (
          <div class="segments">
            {quantities.map((label, quantity) => (
              <button
                key={label}
                type="button"
                aria-pressed={quantity === focus.quantity}
                onClick={(): void => player.look({ quantity })}
              >
                {label}
              </button>
            ))}
          </div>
        )
      )}
      {axes.length > 0 && totalSteps !== 0 && (
        <div class="segments">
          {TOOLS.map(([name, label, title]) => (
            <button
              key={name}
              type="button"
              title={title}
              aria-pressed={name === tool}
              onClick={(): void => onTool(name)}
            >
              <Icon name={name} />
              <span>{label}</span>
            </button>
          ))}
        </div>
      )}
      <button
        type="button"
        title="Find the steady wave near this state, and its eigenvalues"
        disabled={!player.isReady || player.search !== undefined}
        onClick={(): void => player.findSteady()}
      >
        Steady wave
      </button>
      {depth && (
        <label class="slice">
          Slice
          <input
            key={depth.points}
            type="range"
            max={depth.points - 1}
            defaultValue={String(focus.slice)}
            onInput={({ currentTarget }): void => player.look({ slice: currentTarget.valueAsNumber })}
          />
        </label>
      )}
    </div>
  );
}
