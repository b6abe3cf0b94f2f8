import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Search } from "../player.ts";
import { stabilityPanels } from "../plots/stability.ts";
import type { Ranges } from "../problem/link.ts";
import type { View } from "../worker/protocol.ts";
import { FaultText } from "./fault-text.tsx";
import { Figure } from "./figure.tsx";

interface Props {
  readonly search: Search;
  readonly view: View;
  readonly theme: string;
  onClose(): void;
}

/** The search for a steady wave, and then the wave with its spectrum. */
export function Steady({ search, view, theme, onClose }: Props): VNode {
  const [zooms, setZooms] = useState<Ranges>({});
  const found = "stability" in search ? search.stability : undefined;
  const panels = useMemo(() => (found ? stabilityPanels(found, view, theme === "dark") : []), [found, theme]);
  return (
    <section class="steady">
      <div class="outcome">
        <p role="status">
          {"progress" in search && search.progress}
          {found && (
            <>
              <b>{`${found.title}: ${found.verdict}.`}</b> {found.notes.join(" ")}
            </>
          )}
          {"fault" in search && (
            <>
              <b>No result:</b> {search.fault.key && <code>{search.fault.key}: </code>}
              <FaultText detail={search.fault.detail} />
            </>
          )}
        </p>
        <button type="button" onClick={onClose}>
          {"progress" in search ? "Stop" : "Back to the run"}
        </button>
      </div>
      {found?.warnings.map((text) => (
        <p key={text} class="message warning">
          {text}
        </p>
      ))}
      <div class="found">
        {panels.map((panel) => (
          <Figure key={panel.area} panel={panel} theme={theme} zooms={zooms} onZoom={setZooms} />
        ))}
      </div>
    </section>
  );
}
