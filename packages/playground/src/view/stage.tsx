import type { ComponentChildren, VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Player } from "../player.ts";
import { type Panel, Scene } from "../plots/scene.ts";
import type { View } from "../worker/protocol.ts";
import { FaultText } from "./fault-text.tsx";
import { Figure } from "./figure.tsx";
import { type Tool, Tools } from "./tools.tsx";
import { Transport } from "./transport.tsx";
import { usePlayer } from "./use-player.ts";

interface Props {
  readonly player: Player;
  readonly theme: string;
  /** Further controls. */
  readonly children: ComponentChildren;
  onMend(): void;
}

function messagesOf({ simulations, findings }: View, refusal?: string): { kind: string; text: string }[] {
  return [
    ...(refusal ? [{ kind: "error", text: refusal }] : []),
    ...simulations.flatMap(({ scheme, failure, warnings }) => [
      ...(failure ? [{ kind: "error", text: `${scheme} has stopped. ${failure}` }] : []),
      ...warnings.map((text) => ({ kind: "warning", text: simulations.length > 1 ? `${scheme}: ${text}` : text })),
    ]),
    ...findings.map((text) => ({ kind: "finding", text })),
  ];
}

function layoutOf({ axes, simulations, totalSteps }: View): string {
  const company = totalSteps === 0 ? "still" : simulations.length > 1 ? "pair" : "single";
  return `${["point", "line", "plane", "plane"][axes.length]} ${company}`;
}

/** The controls, the plots and what the solvers have to say. */
export function Stage({ player, theme, children, onMend }: Props): VNode {
  const { view, samples, fault, refusal, isReady, isStarting } = usePlayer(player, () => ({
    ...player,
    isReady: player.isReady,
  }));
  const [tool, setTool] = useState<Tool>("bump");
  const scene = useMemo(() => new Scene(samples), [samples]);
  const panels = useMemo(() => (view ? scene.panels(view, theme === "dark") : []), [scene, view, theme]);
  const isLarge = ({ area }: Panel): boolean =>
    area.startsWith("map") || (area === "wave" && (view?.axes.length ?? 0) < 2);
  const onBump = tool === "bump" && view?.totalSteps !== 0 ? player.bump.bind(player) : undefined;
  // A zoom lasts as long as the axes and the quantity do.
  const axes = JSON.stringify([view?.axes, view?.end, view?.simulations[0].label]);
  const figureOf = (panel: Panel, j: number): VNode => (
    <Figure key={`${j} ${panel.area} ${axes}`} panel={panel} theme={theme} onBump={onBump} />
  );
  return (
    <>
      <Transport player={player} />
      <div class="controls">
        {view && <Tools player={player} view={view} tool={tool} onTool={setTool} />}
        {children}
      </div>
      {fault && (
        <p class="message error" role="alert">
          Not running. {fault.key && <code>{fault.key}: </code>}
          <FaultText detail={fault.detail} />{" "}
          <button type="button" class="plain" onClick={onMend}>
            Edit the problem
          </button>
        </p>
      )}
      <div class={`plots ${view ? layoutOf(view) : ""}`} data-stale={!isReady}>
        <div class="large">{panels.filter(isLarge).map(figureOf)}</div>
        <div class="small">{panels.filter((panel) => !isLarge(panel)).map(figureOf)}</div>
      </div>
      {isStarting && (
        <p class="waiting">
          Setting up. The search for a ground state can take a while; an edit or another choice ends it.
        </p>
      )}
      <div class="messages" role="status">
        {view &&
          !fault &&
          messagesOf(view, refusal).map(({ kind, text }, j) => (
            <p key={j} class={`message ${kind}`}>
              {text}
            </p>
          ))}
      </div>
    </>
  );
}
