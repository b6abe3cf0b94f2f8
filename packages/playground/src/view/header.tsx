import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { stringify } from "smol-toml";
import type { Player } from "../player.ts";
import { type Link, toFragment } from "../problem/link.ts";
import type { Setup } from "../problem/setup.ts";
import { Icon } from "./icon.tsx";
import { pictureOfPlots } from "./picture.ts";
import { clockText } from "./transport.tsx";
import { usePlayer } from "./use-player.ts";

interface Props {
  readonly player: Player;
  readonly name: string;
  readonly title: string;
  readonly setup: Setup;
  onTheme(): void;
}

const TOAST_MS = 6000;

function download(name: string, content: BlobPart): void {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

async function copyLink(link: Link): Promise<string> {
  const fragment = toFragment(link);
  if (!fragment) return "This problem is too large for a link. Download it as TOML.";
  history.replaceState(null, "", fragment);
  try {
    await navigator.clipboard.writeText(location.href);
    return "The link is copied.";
  } catch {
    return "The link is in the address bar.";
  }
}

export function Header({ player, name, title, setup, onTheme }: Props): VNode {
  const [toast, setToast] = useState("");
  const hasResult = usePlayer(player, ({ fault }) => !fault);
  useEffect(() => {
    const timer = setTimeout(() => setToast(""), TOAST_MS);
    return (): void => clearTimeout(timer);
  }, [toast]);

  const unheld = (): string =>
    player.view?.changes.length ? "It holds the problem from its start, without your changes by hand." : "";
  const onLink = async (): Promise<void> =>
    setToast(`${await copyLink({ ...setup, title, view: player.savedView })} ${unheld()}`);
  const saveProblem = (): void => {
    try {
      download(`${name}.toml`, stringify(setup.problem));
      setToast(unheld());
    } catch {
      setToast("TOML cannot hold this problem. Mend its errors first.");
    }
  };
  const saveResult = (): void =>
    player.export(({ npz, isChanged, note = "" }) => {
      download(`${name}${isChanged ? "-changed-by-hand" : ""}.npz`, npz);
      setToast(isChanged ? `This run was changed by hand, and does not solve the stated problem. ${note}` : note);
    });
  const savePicture = async (): Promise<void> => {
    const picture = await pictureOfPlots(player.view && !player.search ? clockText(player.view) : "");
    if (picture) download(`${name}.png`, picture);
    else setToast("There is no plot to save yet.");
  };
  return (
    <header>
      <p class="brand">
        <img src="icon.svg" alt="" />
        <b>Dispersive</b> <span>playground</span>
      </p>
      <button type="button" aria-label="Copy link" onClick={onLink}>
        <Icon name="link" />
        <span>Copy link</span>
      </button>
      <button type="button" title="Save the plots as a picture" disabled={!hasResult} onClick={savePicture}>
        <Icon name="download" />
        PNG
      </button>
      <button type="button" title="Download the problem" onClick={saveProblem}>
        <Icon name="download" />
        TOML
      </button>
      <button type="button" title="Download the result so far, for NumPy" disabled={!hasResult} onClick={saveResult}>
        <Icon name="download" />
        .npz
      </button>
      <button type="button" aria-label="Light or dark" title="Light or dark" onClick={onTheme}>
        <Icon name="theme" />
      </button>
      <p class="toast" role="status">
        {toast}
      </p>
    </header>
  );
}
