import { fullRegistry, GIVEN_FILE, type GivenProblem } from "@dispersive/shared";
import { render } from "preact";
import { Player } from "./player.ts";
import { App } from "./view/app.tsx";
import "./styles/page.css";
import "./styles/stage.css";
import "./styles/plots.css";
import "./styles/side.css";

async function fetchGiven(): Promise<GivenProblem | null> {
  try {
    return await (await fetch(GIVEN_FILE)).json();
  } catch {
    return null;
  }
}

async function main(): Promise<void> {
  const [registry, given] = await Promise.all([fullRegistry(), fetchGiven()]);
  const entry = given
    ? { name: given.name, title: given.name, story: "", setup: { problem: given.problem } }
    : undefined;
  const root = document.getElementById("app") as HTMLElement;
  root.replaceChildren();
  render(<App player={new Player(given?.files ?? {})} registry={registry} given={entry} />, root);
}

void main();
