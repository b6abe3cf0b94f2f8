/** The report: one HTML page that needs no script and no other file. */

import { lineChart } from "@dispersive/figures";
import { figure } from "@dispersive/kernel/internal";
import type { LineChart } from "@dispersive/kernel/studies";
import { version } from "../../package.json";
import { markupOf } from "../pictures/svg.ts";
import { html, Markup } from "./markup.ts";
import { STYLE } from "./report-style.ts";
import { type Comparison, type JudgedFinding, type PaperResults, STANDINGS, standingOf, tally } from "./result.ts";

export interface ReportContext {
  readonly verdict: string;
  readonly full: boolean;
  readonly quick: boolean;
  readonly seconds: number;
}

type Experiment = PaperResults["experiments"][number];

const CHART_WIDTH = 480;
const CHART_HEIGHT = 340;
/** Leaves room for a longer legend. */
const HEIGHT_PER_SERIES = 9;

function chart(data: LineChart): Markup {
  const size = { width: CHART_WIDTH, height: CHART_HEIGHT + HEIGHT_PER_SERIES * data.series.length };
  const label = `${data.title}: ${data.y.label} against ${data.x.label}`;
  const body = new Markup(markupOf(lineChart(data, size)));
  return html`<svg viewBox="0 0 ${size.width} ${size.height}" role="img" aria-label="${label}">${body}</svg>`;
}

function table(heads: readonly string[], rows: readonly Markup[]): Markup {
  const head = heads.map((text) => html`<th scope="col">${text}</th>`);
  return html`<table><thead><tr>${head}</tr></thead><tbody>${rows}</tbody></table>`;
}

/** Ours has a digit more than the value beside it, and at least four. */
function oursText({ ours, paper, expected }: JudgedFinding): string {
  const digits = /^-?[0.]*([\d.]+)/.exec((paper ?? expected)?.value ?? "")?.[1].replace(".", "").length ?? 0;
  return figure(ours, Math.min(9, Math.max(4, digits + 1)));
}

function row(finding: JudgedFinding, against: Comparison | undefined, verdict: Markup): Markup {
  const ours = html`<td class="number">${oursText(finding)}</td>`;
  const tolerance = html`<td>${against?.tolerance}</td>`;
  return html`<tr><td>${finding.quantity}</td><td>${against?.value}</td>${ours}${tolerance}<td>${verdict}</td></tr>\n`;
}

function againstPaper({ findings, discrepancy }: Experiment): Markup {
  const rows = findings.flatMap((finding) => {
    const { paper, expected } = finding;
    if (!paper) return [];
    const style = paper.holds ? "reproduces" : discrepancy && expected?.holds ? "discrepancy" : "failed";
    return row(finding, paper, html`<span class="${style}">${paper.holds ? "agrees" : "differs"}</span>`);
  });
  return rows.length > 0 ? table(["Quantity", "Paper", "Ours", "Tolerance", "Verdict"], rows) : html``;
}

/** Kept apart from the paper's values, so that neither is taken for the other. */
function againstIndependent({ findings, discrepancy }: Experiment): Markup {
  const checks = findings.filter(({ paper, expected }) => expected || !paper);
  if (checks.length === 0) return html``;
  const rows = checks.map((finding) => {
    const { expected } = finding;
    const [style, word] = !expected ? ["faint", "not judged"] : expected.holds ? ["", "met"] : ["failed", "missed"];
    return row(finding, expected, html`<span class="${style}">${word}</span>`);
  });
  const met = checks.filter(({ expected }) => expected?.holds).length;
  const judged = checks.filter(({ expected }) => expected).length;
  const isOpen = met < judged || (discrepancy !== undefined && checks.length < 7);
  return html`<details${isOpen && " open"}>
<summary>Values from an independent implementation, not from the paper: ${met} of ${judged} met</summary>
${table(["Quantity", "Independent", "Ours", "Tolerance", "Verdict"], rows)}</details>`;
}

function section(experiment: Experiment): Markup {
  const { name, setup, discrepancy, failure, charts } = experiment;
  const standing = standingOf(experiment);
  const reason = (style: string, title: string, text?: string): Markup | undefined =>
    text === undefined ? text : html`<p class="reason ${style}"><b>${title}</b> <span>${text}</span></p>`;
  return html`<article>
<h3>${name} <span class="badge ${standing}">${STANDINGS[standing]}</span></h3>
<p>${setup}</p>
${reason("discrepancy", "Does not reproduce.", discrepancy)}${reason("failed", "It did not finish.", failure)}
${againstPaper(experiment)}${againstIndependent(experiment)}
<div class="charts">${charts.map(chart)}</div>
</article>\n`;
}

function overview(papers: readonly PaperResults[]): Markup {
  const rows = papers.map(({ id, citation, experiments }) => {
    const counts = tally(experiments).map(
      (count, j) => html`<td class="${count > 0 ? Object.keys(STANDINGS)[j] : "faint"}">${count}</td>`,
    );
    const verdict = experiments.every(({ passed }) => passed) ? "passed" : html`<b class="failed">failed</b>`;
    return html`<tr><td><a href="#${id}">${id}</a><small>${citation}</small></td>${counts}<td>${verdict}</td></tr>\n`;
  });
  return table(["Paper", "Agree", "Known to differ", "Fail", "Verdict"], rows);
}

export function report(papers: readonly PaperResults[], { verdict, full, quick, seconds }: ReportContext): string {
  const sizes = full ? "at the papers' own sizes" : "at the default sizes, which may be below the papers' own";
  const flags = `${full ? " --full" : ""}${quick ? " --quick" : ""}`;
  const sections = papers.map(
    ({ id, citation, experiments }) => html`<section id="${id}"><h2>${citation}</h2>
<p class="faint"><code>dispersive reproduce ${id}${flags}</code> · <a href="#summary">back to the summary</a></p>
${experiments.map(section)}</section>\n`,
  );
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Dispersive: the papers' experiments</title>
<link rel="icon" href="data:,">
<style>${new Markup(STYLE)}</style>
</head>
<body>
<h1 id="summary">The papers' experiments</h1>
<p class="lead">${verdict}</p>
<p>An experiment <span class="reproduces">reproduces</span> if each of our values meets the paper's within the
tolerance. A <span class="discrepancy">known discrepancy</span> does not agree with the paper: it passes only if the
disagreement is the one described. Where a paper gives only plots or theorems, its value is the order or the behaviour
that it states.</p>
<p class="faint">${quick ? "The quick experiments only, run" : "Run"} ${sizes}, on ${new Date().toISOString().slice(0, 10)},
in ${figure(seconds)} s, by Dispersive ${version} on Node ${process.versions.node}. Every value under “Ours” was computed in that run.</p>
${overview(papers)}
${sections}</body>
</html>
`.source;
}
