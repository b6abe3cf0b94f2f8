/** The gallery, and a page for each example. The playground supplies the subjects, the pictures and the links. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type Entry, entryOf, examples, groups } from "../../../packages/playground/src/problem/gallery.ts";
import { toFragment } from "../../../packages/playground/src/problem/link.ts";
import { GALLERY, type Pages, PLAYGROUND } from "./paths.ts";
import { fenced, plain } from "./text.ts";

export const ICON = "packages/playground/public/icon.svg";

interface Example extends Entry {
  readonly text: string;
  readonly picture?: string;
  /** None if the playground does not offer it. */
  readonly fragment?: string;
}

function readExample(root: string, file: string): Example {
  const text = readFileSync(join(root, "examples", file), "utf8");
  const entry = entryOf([`examples/${file}`, text]);
  const picture = `packages/playground/src/thumbnails/${entry.name}.png`;
  const offered = examples.find(({ name }) => name === entry.name);
  return {
    ...entry,
    text,
    picture: existsSync(join(root, picture)) ? picture : undefined,
    fragment: offered && toFragment(offered.setup),
  };
}

function pageOf({ name, title, story, text, picture, fragment }: Example): string {
  const download = `[Download ${name}.toml](${name}.toml)`;
  return [
    "---\npageClass: example\n---",
    `# ${plain(title)}`,
    `${picture ? `![The solution](../${picture}) ` : ""}${plain(story)}`,
    fragment ? `[Open in the playground](../${PLAYGROUND}${fragment}) · ${download}` : download,
    fenced("sh", `dispersive run ${name}`),
    // The opening comment is the title and the story above.
    fenced("toml", text.replace(/^(#.*\r?\n)*/, "")),
  ].join("\n\n");
}

function cardOf({ name, title, picture = ICON, fragment }: Example): string {
  const play = fragment ? ` [Playground](../${PLAYGROUND}${fragment})` : "";
  return `- [![](../${picture}) ${plain(title)}](${name}.md) [Problem file](${name}.md)${play}`;
}

export function galleryPages(root: string): Pages {
  const all = readdirSync(join(root, "examples"))
    .filter((file) => file.endsWith(".toml"))
    .map((file) => readExample(root, file));
  const subjects = groups.map(({ heading, entries }) => ({
    heading,
    members: entries.flatMap((entry) => all.filter(({ name }) => name === entry.name)),
  }));
  const rest = all.filter((example) => !subjects.some(({ members }) => members.includes(example)));
  const gallery = [
    "---\npageClass: gallery\naside: false\nsearch: false\n---",
    "# Gallery",
    "Each example is a problem file that comes with the command. Most also run in your browser, in the playground.",
    ...[...subjects, { heading: "For the command only", members: rest }]
      .filter(({ members }) => members.length > 0)
      .map(({ heading, members }) => `## ${plain(heading)}\n\n${members.map(cardOf).join("\n")}`),
  ].join("\n\n");
  return new Map([[GALLERY, gallery], ...all.map((one) => [`examples/${one.name}.md`, pageOf(one)] as const)]);
}
