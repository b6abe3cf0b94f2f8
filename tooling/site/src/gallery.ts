/** The gallery, and a page for each example. The playground supplies the subjects, the pictures and the links. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { examples, groups } from "../../../packages/playground/src/problem/gallery.ts";
import { toFragment } from "../../../packages/playground/src/problem/link.ts";
import { GALLERY, type Pages, PLAYGROUND } from "./paths.ts";
import { fenced, plain } from "./text.ts";

const ICON = "packages/playground/public/icon.svg";

interface Example {
  readonly name: string;
  readonly title: string;
  readonly story: string;
  /** The file, after the comment that holds its title and story. */
  readonly problem: string;
  readonly picture?: string;
  /** None if the playground does not offer it. */
  readonly fragment?: string;
}

function readExample(root: string, file: string): Example {
  const text = readFileSync(join(root, "examples", file), "utf8");
  const comment = /^(#.*\r?\n)*/.exec(text)?.[0] ?? "";
  const [title, ...story] = comment.replace(/^# ?/gm, "").split(/\r?\n/);
  const name = file.replace(/\.toml$/, "");
  const picture = `packages/playground/src/thumbnails/${name}.png`;
  const offered = examples.find((entry) => entry.name === name);
  return {
    name,
    title,
    story: story.join(" ").trim(),
    problem: text.slice(comment.length),
    picture: existsSync(join(root, picture)) ? picture : undefined,
    fragment: offered && toFragment(offered.setup),
  };
}

function pageOf({ name, title, story, problem, picture, fragment }: Example): string {
  const download = `[Download ${name}.toml](${name}.toml)`;
  return [
    "---\npageClass: example\nnext: false\n---",
    `# ${plain(title)}`,
    `${picture ? `![The solution](../${picture}) ` : ""}${plain(story)}`,
    fragment ? `[Open in the playground](../${PLAYGROUND}${fragment}) · ${download}` : download,
    fenced("sh", `dispersive run ${name}`),
    fenced("toml", problem),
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
    "---\npageClass: gallery\naside: false\nsearch: false\nnext: false\n---",
    "# Gallery",
    "Each example is a problem file that comes with the command. Most also run in your browser, in the playground.",
    ...[...subjects, { heading: "For the command only", members: rest }]
      .filter(({ members }) => members.length > 0)
      .map(({ heading, members }) => `## ${plain(heading)}\n\n${members.map(cardOf).join("\n")}`),
  ].join("\n\n");
  return new Map([[GALLERY, gallery], ...all.map((one) => [`examples/${one.name}.md`, pageOf(one)] as const)]);
}
