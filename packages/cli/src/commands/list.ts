import { ProblemError } from "@dispersive/kernel";
import { quote, suggest } from "@dispersive/kernel/internal";
import { equationNames, fullRegistry } from "@dispersive/shared";
import type { Command } from "commander";
import { examples } from "../examples.ts";
import { columns, print } from "../terminal/print.ts";

const PARTS = ["equations", "schemes", "examples"];

async function list(topic: string | undefined, { json }: { json?: boolean }): Promise<void> {
  const topics = [...PARTS, ...equationNames];
  const registry = await fullRegistry();
  if (topic !== undefined && !topics.includes(topic)) {
    const schemes = registry.schemes.filter(({ name }) => name === topic);
    const known = [...topics, ...new Set(registry.schemes.map(({ name }) => name))];
    if (schemes.length === 0) throw new ProblemError("", `${quote(topic)} cannot be listed. ${suggest(topic, known)}`);
    const { explainScheme, explanationText } = await import("../schemes/explain.ts");
    const explained = await Promise.all(schemes.map(explainScheme));
    return print(json ? JSON.stringify(explained, null, 2) : explained.map(explanationText).join("\n\n"));
  }
  const isPart = PARTS.includes(topic ?? "");
  const parts = isPart ? [topic] : PARTS;
  const names = topic === undefined || isPart ? equationNames : [topic];
  const listed = {
    equations: registry.equations
      .filter(({ name }) => names.includes(name))
      .map(({ name, summary, pde, dimensions = [1, 2, 3] }) => ({ name, summary, pde, dimensions })),
    schemes: registry.schemes
      .filter(({ equation }) => names.includes(equation))
      .map(({ equation, name, order, summary, reference, adaptive = false }) => {
        return { equation, name, order, summary, reference, adaptive };
      }),
    examples: names
      .flatMap((name) => examples().filter(({ equation }) => equation === name))
      .map(({ name, equation, description }) => ({ name, equation, description })),
  };
  if (json)
    return print(JSON.stringify(listed, (key, value) => (isPart && key === "" ? value[topic ?? ""] : value), 2));

  const sections: string[] = [];
  if (parts.includes("equations")) {
    const rows = listed.equations.flatMap(({ name, summary, pde, dimensions }) => [
      [name, `${summary} (${dimensions.map((count) => `${count}D`).join(", ")})`],
      ["", pde],
    ]);
    sections.push(`Equations\n${columns(rows)}`);
  }
  if (parts.includes("schemes")) {
    for (const name of names) {
      const rows = listed.schemes
        .filter(({ equation }) => equation === name)
        .map((scheme) => [`${scheme.name}${scheme.adaptive ? " *" : ""}`, `order ${scheme.order}`, scheme.summary]);
      sections.push(`Schemes for ${name}\n${columns(rows)}`);
    }
    if (listed.schemes.some(({ adaptive }) => adaptive)) sections.push("* can choose its steps, given time.tolerance");
    sections.push("For a scheme's options, limits and reference: dispersive list NAME");
  }
  if (parts.includes("examples")) {
    sections.push(`Examples (dispersive run NAME)\n${columns(listed.examples.map(Object.values))}`);
  }
  print(sections.join("\n\n"));
}

export function define(command: Command): void {
  command
    .description("show the equations, their schemes and the built-in examples")
    .argument("[topic]", "equations, schemes, examples, or the name of one equation or scheme")
    .option("--json", "print the list as JSON")
    .action(list);
}
