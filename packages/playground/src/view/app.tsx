import type { Registry } from "@dispersive/kernel/internal";
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Player } from "../player.ts";
import { type Entry, ownEquation } from "../problem/gallery.ts";
import { Form } from "./form.tsx";
import { Gallery } from "./gallery.tsx";
import { Header } from "./header.tsx";
import { Heading } from "./heading.tsx";
import { Icon } from "./icon.tsx";
import { Sliders } from "./sliders.tsx";
import { Stage } from "./stage.tsx";
import { usePlayer } from "./use-player.ts";
import { useSetup } from "./use-setup.ts";

const TABS = ["Gallery", "Problem"];

/** Whether the side panel lies below the plots, and takes their room. The styles have the same width. */
const isNarrow = (): boolean => matchMedia("(max-width: 900px)").matches;

/** The system's theme, until the user turns it. */
function useTheme(): [theme: string, turn: () => void] {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const [isDark, setDark] = useState(system.matches);
  useEffect(() => {
    const onChange = (): void => setDark(system.matches);
    system.addEventListener("change", onChange);
    return (): void => system.removeEventListener("change", onChange);
  }, []);
  const theme = isDark ? "dark" : "light";
  document.documentElement.style.colorScheme = theme;
  return [theme, (): void => setDark(!isDark)];
}

export function App({ player, registry, given }: { player: Player; registry: Registry; given?: Entry }): VNode {
  const { entry, setup, refusal, choose, edit, slide } = useSetup(player, given);
  const first = entry === given || entry === ownEquation || !entry.story ? "Problem" : "Gallery";
  const [tab, setTab] = useState(first === "Gallery" && isNarrow() ? undefined : first);
  const [theme, turnTheme] = useTheme();
  const fault = usePlayer(player, ({ fault }) => fault);

  const onChoose = (chosen: Entry): void => {
    choose(chosen);
    if (chosen === ownEquation) setTab("Problem");
    else if (isNarrow()) setTab(undefined);
    document.querySelector("main")?.scrollTo({ top: 0 });
  };
  const onMend = (): void => {
    setTab("Problem");
    requestAnimationFrame(() => {
      const places = ["[aria-invalid=true]", ".field:has(> .fault) :is(textarea, select, button)", ".form select"];
      places
        .map((place) => document.querySelector<HTMLElement>(place))
        .find(Boolean)
        ?.focus();
    });
  };
  return (
    <>
      <Header player={player} name={entry.name} title={entry.title} setup={setup} onTheme={turnTheme} />
      <main>
        {refusal && (
          <p class="message error" role="alert">
            {refusal}
          </p>
        )}
        <Heading player={player} entry={entry} isEdited={setup !== entry.setup} />
        <Stage
          player={player}
          theme={theme}
          onMend={onMend}
          onNewConstant={(name): void => edit(["constants", name], 1)}
        >
          <Sliders key={entry.name} player={player} setup={setup} onSlide={slide} />
        </Stage>
      </main>
      <aside>
        <div class="tabs">
          {TABS.map((name) => (
            <button key={name} type="button" aria-pressed={name === tab} onClick={(): void => setTab(name)}>
              {name}
            </button>
          ))}
          {tab && (
            <button type="button" class="close" aria-label="Close the panel" onClick={(): void => setTab(undefined)}>
              <Icon name="remove" />
            </button>
          )}
        </div>
        {tab === "Gallery" && <Gallery given={given} current={entry} onChoose={onChoose} />}
        {tab === "Problem" && <Form key={entry.name} setup={setup} registry={registry} fault={fault} onEdit={edit} />}
      </aside>
    </>
  );
}
