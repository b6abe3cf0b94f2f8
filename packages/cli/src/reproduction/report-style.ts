import { FAINT_INK, FONT, INK, LINE_COLOURS } from "@dispersive/figures";

/** The charts are drawn for white paper, and take the page's colours from the last rules. */
export const STYLE = `
:root { color-scheme: light dark; --page: #fff; --card: #f5f6f9; --rule: #dfe3ea; --ink: ${INK}; --faint: ${FAINT_INK};
  --link: #0062a0; --good: #14683c; --known: #8a5200; --bad: #b3261e; --violet: ${LINE_COLOURS[6]}; }
@media (prefers-color-scheme: dark) {
  :root { --page: #15181e; --card: #1f242d; --rule: #343b48; --ink: #e4e7ed; --faint: #a3abba;
    --link: #7cbcf0; --good: #6fd39b; --known: #f0b95c; --bad: #ff8a80; --violet: #a58be8; }
}
body { max-width: 62rem; margin: 0 auto; padding: 1rem 1rem 4rem; background: var(--page); color: var(--ink);
  font: 1rem/1.5 system-ui, sans-serif; }
h1, h2, h3 { line-height: 1.25; }
h2 { margin: 3.5rem 0 0.5rem; padding-top: 1rem; border-top: 3px solid var(--ink); font-size: 1.25rem; }
h3 { margin: 2.5rem 0 0.5rem; font-size: 1.1rem; }
p { margin: 0.6rem 0; }
a { color: var(--link); }
summary { margin: 0.6rem 0; cursor: pointer; }
.lead { font-size: 1.15rem; font-weight: 600; }
.faint, summary, small { color: var(--faint); }
.reproduces { color: var(--good); }
.discrepancy { color: var(--known); }
.failed { color: var(--bad); }
.badge { display: inline-block; padding: 0.1rem 0.6rem; border: 1px solid; border-radius: 1rem; font-size: 0.8rem; }
.reason { padding: 0.6rem 0.8rem; border-left: 4px solid; background: var(--card); }
.reason span { color: var(--ink); }
table { width: 100%; margin: 0.6rem 0; border-collapse: collapse; font-size: 0.9rem; font-variant-numeric: tabular-nums; }
th, td { padding: 0.25rem 0.5rem; border-bottom: 1px solid var(--rule); text-align: left; vertical-align: top; }
th { background: var(--card); }
small { display: block; }
.number { white-space: nowrap; }
.charts { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 24rem), 1fr)); gap: 0.5rem; }
@media (max-width: 36rem) {
  body { padding-inline: 0.6rem; }
  table { font-size: 0.8rem; }
  tr { display: grid; grid-template-columns: repeat(3, minmax(0, 1fr)) 4.2rem; border-bottom: 1px solid var(--rule); }
  th, td { padding: 0.15rem 0.2rem; border: 0; }
  tr > :first-child { grid-column: 1 / -1; }
}
svg { width: 100%; max-width: 34rem; font-family: ${FONT}; }
svg [fill="${INK}"] { fill: var(--ink); }
svg [color="${INK}"] { color: var(--ink); }
svg [fill="${FAINT_INK}"] { fill: var(--faint); }
svg [stroke="${FAINT_INK}"] { stroke: var(--faint); }
svg [fill="${LINE_COLOURS[6]}"] { fill: var(--violet); }
svg [stroke="${LINE_COLOURS[6]}"] { stroke: var(--violet); }
svg [aria-label$="grid"] { stroke: var(--rule); }
`;
