import type { ComponentChild, VNode } from "preact";
import type { Player } from "../player.ts";
import { type Entry, ownEquation } from "../problem/gallery.ts";
import { usePlayer } from "./use-player.ts";

/** Lowers what follows an underscore, as in u_xx. The underscore takes no room, but stays in what is copied. */
const withSubscripts = (text: string): ComponentChild[] =>
  text.split(/(?<=\p{L}|∂)_(\p{Ll}+)/u).map((part, j) =>
    j % 2 ? (
      <sub key={j}>
        <span class="underscore">_</span>
        {part}
      </sub>
    ) : (
      part
    ),
  );

export function Heading({ player, entry, isEdited }: { player: Player; entry: Entry; isEdited: boolean }): VNode {
  const equations = usePlayer(player, ({ view }) => view?.equations.join("\n") ?? "");
  const isChanged = usePlayer(player, ({ view, isReady }) => isReady && Boolean(view?.changes.length));
  const isStale = usePlayer(player, ({ isReady }) => !isReady);
  return (
    <div class="heading">
      <h1>
        {entry.title} {isEdited && <small>edited</small>}
      </h1>
      <div class="statement">
        <p class="pde" data-stale={isStale}>
          {equations.split("\n").map((equation, j) => (
            <span key={j}>{withSubscripts(equation)}</span>
          ))}
        </p>
        <p class="changed" role="status" title="This run no longer solves the stated problem. Reset starts that again.">
          {isChanged && "Changed by hand"}
        </p>
      </div>
      {entry.story && <p class="story">{entry === ownEquation ? entry.story : withSubscripts(entry.story)}</p>}
    </div>
  );
}
