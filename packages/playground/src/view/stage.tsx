import type { ComponentChildren, VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Player } from "../player.ts";
import { type Panel, Scene } from "../plots/scene.ts";
import { missingConstant } from "../problem/following.ts";
import type { View } from "../worker/protocol.ts";
import { FaultText } from "./fault-text.tsx";
import { Figure } from "./figure.tsx";
import { Steady } from "./steady.tsx";
import { type Tool, Tools } from "./tools.tsx";
import { Transport } from "./transport.tsx";
import { usePlayer } from "./use-player.ts";

interface Props {
  readonly player: Player;
  readonly theme: string;
  /** Further controls. */
  readonly children: ComponentChildren;
  onMend(): void;
  onNewConstant(name: string): void;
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
export function Stage({ player, theme, children, onMend, onNewConstant }: Props): VNode {
  const { view, samples, fault, refusal, isReady, isStarting, progress, search, zoom } = usePlayer(player, () => ({
    ...player,
    isReady: player.isReady,
  }));
  const [tool, setTool] = useState<Tool>("bump");
  const scene = useMemo(() => new Scene(samples), [samples]);
  const panels = useMemo(() => (view ? scene.panels(view, theme === "dark") : []), [scene, view, theme]);
  const isLarge = ({ area }: Panel): boolean =>
    area.startsWith("map") || (area === "wave" && (view?.axes.length ?? 0) < 2);
  const onBump = tool === "bump" && view?.totalSteps !== 0 ? player.bump.bind(player) : undefined;
  const onZoom = (zoom: Player["zoom"]): void => player.frame({ zoom });
  const figureOf = (panel: Panel, j: number): VNode => (
    <Figure key={`${j} ${panel.area}`} panel={panel} theme={theme} zooms={zoom} onZoom={onZoom} onBump={onBump} />
  );
  const missing = fault && missingConstant(fault);
  return (
    <>
      <Transport player={player} />
      <div class="controls">
        {view && <Tools player={player} view={view} tool={tool} onTool={setTool} />}
        {children}
      </div>
      {fault && !progress && (
        <p class="message error" role="alert">
          Not running. {fault.key && <code>{fault.key}</code>}
          <span class="detail">
            {fault.key && ": "}
            <FaultText detail={fault.detail} />
          </span>{" "}
          {missing && (
            <button type="button" class="offer" onClick={(): void => onNewConstant(missing)}>
              Add a slider for {missing}
            </button>
          )}{" "}
          <button type="button" class="plain" onClick={onMend}>
            Edit the problem
          </button>
        </p>
      )}
      {search && view ? (
        <Steady search={search} view={view} theme={theme} onClose={(): void => player.endSearch()} />
      ) : (
        <div class={`plots ${view ? layoutOf(view) : ""}`} data-stale={!isReady}>
          <div class="large">{panels.filter(isLarge).map(figureOf)}</div>
          <div class="small">{panels.filter((panel) => !isLarge(panel)).map(figureOf)}</div>
        </div>
      )}
      {isStarting && (
        <p key={Boolean(progress)} class={progress ? "waiting searching" : "waiting"}>
          {progress ?? "Setting up."} An edit or another choice ends this.
        </p>
      )}
      <div class="messages" role="status">
        {view &&
          !fault &&
          !search &&
          messagesOf(view, refusal).map(({ kind, text }, j) => (
            <p key={j} class={`message ${kind}`}>
              {text}
            </p>
          ))}
      </div>
    </>
  );
}
