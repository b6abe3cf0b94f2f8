import { useEffect, useState } from "preact/hooks";
import { mayMove, type Player } from "../player.ts";
import { following } from "../problem/following.ts";
import { type Entry, entries, examples, ownEquation } from "../problem/gallery.ts";
import { fromFragment, type Link, type SavedView, toFragment } from "../problem/link.ts";
import { edited, keyOf, type Path, type Setup } from "../problem/setup.ts";
import type { Slider } from "../problem/sliders.ts";

interface State {
  /** Where the setup came from. */
  readonly entry: Entry;
  readonly setup: Setup;
  /** Why the link was not opened. */
  readonly refusal?: string;
  /** Whether the address already says what it should. */
  readonly isFromAddress?: boolean;
  /** How to show a problem that has just been opened. */
  readonly view?: SavedView;
  /** Whether a slider has already given it to the player. */
  readonly isPlayed?: boolean;
}

interface Actions {
  choose(entry: Entry): void;
  edit(path: Path, value: unknown): void;
  slide(slider: Slider, value: number): void;
}

/** The pause in typing after which a problem runs. */
const TYPING_MS = 300;

function fromAddress(given: Entry | undefined): State {
  const first = given ?? examples[0];
  const link: Link | string = location.hash.length > 1 ? fromFragment(location.hash) : first.setup;
  if (typeof link === "string") return { entry: first, setup: first.setup, refusal: link, isFromAddress: true };
  const { title, view = {}, ...setup } = link;
  const isSame = (entry: Entry): boolean => JSON.stringify(entry.setup) === JSON.stringify(setup);
  const known = [first, ...entries];
  const entry = known.find((one) => (title ? one.title === title : isSame(one))) ?? {
    ...{ name: "problem", title: title || "A problem from a link" },
    ...{ story: "", setup },
  };
  return { entry, setup: isSame(entry) ? entry.setup : setup, view, isFromAddress: true };
}

/** The setup that the page shows, with the player and the address kept in step. */
export function useSetup(player: Player, given: Entry | undefined): State & Actions {
  const [state, setState] = useState(() => fromAddress(given));

  useEffect(() => {
    const onHash = (): void => setState(fromAddress(given));
    addEventListener("hashchange", onHash);
    return (): void => removeEventListener("hashchange", onHash);
  }, [given]);

  useEffect(() => {
    const { entry, setup, view, isFromAddress, isPlayed } = state;
    const run = (): void => {
      if (!isPlayed) player.load(setup, mayMove(), view);
      // Without a fragment, reloading opens the problem that the server has now.
      const fragment =
        setup === given?.setup ? undefined : toFragment({ ...setup, title: entry.title, view: player.savedView });
      if (!isFromAddress) history.replaceState(null, "", fragment ?? location.pathname + location.search);
    };
    if (view || setup === entry.setup) return run();
    const timer = setTimeout(run, TYPING_MS);
    return (): void => clearTimeout(timer);
  }, [state]);

  const choose = (entry: Entry): void => setState({ entry, setup: entry.setup, view: {} });
  const edit = (path: Path, value: unknown): void => {
    const example =
      path[0] === "equation" && [ownEquation, ...examples].find(({ setup }) => setup.problem.equation === value);
    if (example) choose(example);
    else
      setState(({ entry, setup }) => {
        const typed = edited(setup, path, value);
        return { entry, setup: keyOf(path) === "parameters.equations" ? following(typed, entry.setup) : typed };
      });
  };
  const slide = ({ path, isLive }: Slider, value: number): void => {
    const setup = edited(state.setup, path, value);
    // Typing that the player has not yet had may have changed the grid.
    if (isLive && player.holds(state.setup)) player.retune(setup);
    else player.load(setup, player.isPlaying || mayMove());
    setState({ entry: state.entry, setup, isPlayed: true });
  };
  return { ...state, choose, edit, slide };
}
