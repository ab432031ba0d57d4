import { figureCss } from '../plot/palette.ts';

/** The look that the report and the app share. A page picks light or dark through `color-scheme`. */
export const sharedCss = `
:root {
  color-scheme: light dark;
  --paper: light-dark(#ffffff, #171b21);
  --page: light-dark(#f5f6f8, #0f1216);
  --ink: light-dark(#1b222c, #e6e9ee);
  --muted: light-dark(#5a6472, #a3adba);
  --rule: light-dark(#dfe3e8, #2f3742);
  --accent: light-dark(#00669f, #63bdf5);
  --tint: light-dark(#eaf4fa, #182936);
  --good: light-dark(#00674b, #57dcb2);
  --good-tint: light-dark(#dff4ec, #12332a);
  --poor: light-dark(#9c4300, #ffab73);
  --poor-tint: light-dark(#fdeee2, #3a2415);
  --mono: ui-monospace, 'SF Mono', Menlo, Consolas, 'Liberation Mono', monospace;
}
* { box-sizing: border-box; }
body { margin: 0; color: var(--ink); font: 15px/1.5 -apple-system, 'Segoe UI', Roboto, Helvetica, 'Liberation Sans', Arial, sans-serif; }
h1, h2, h3, h4 { margin: 0; line-height: 1.25; font-weight: 650; overflow-wrap: anywhere; }
h1 { font-size: 1.7rem; letter-spacing: -0.015em; }
a { color: var(--accent); text-underline-offset: 2px; }
pre { margin: 0; font: 12.5px/1.55 var(--mono); white-space: pre-wrap; overflow-wrap: anywhere; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 2px; }
.muted { color: var(--muted); }
/* The shadow that hints at more lies under a patch that scrolls away with the content. */
.scroller {
  overflow-x: auto;
  background:
    linear-gradient(var(--paper) 0 0) right / 16px 100% no-repeat local,
    linear-gradient(to left, #8886, transparent) right / 14px 100% no-repeat scroll;
}
table { width: 100%; border-collapse: collapse; font-size: 0.9em; font-variant-numeric: tabular-nums; }
th, td { padding: 6px 10px; text-align: left; }
th { vertical-align: top; font-weight: 600; line-height: 1.25; border-bottom: 1px solid var(--muted); }
th small { display: block; font-size: inherit; font-weight: 400; color: var(--muted); }

td { border-bottom: 1px solid var(--rule); }
.number { text-align: right; }
td.number { white-space: nowrap; }
td.name > span { display: block; width: max-content; max-width: min(22em, 44vw); overflow-wrap: anywhere; }
td.failure { color: var(--poor); }
tr.best { background: var(--tint); font-weight: 600; }
.pen { margin-right: 8px; flex: none; }
.badge { display: inline-block; padding: 1px 9px; border-radius: 1em; font-size: 0.86em; font-weight: 600; white-space: nowrap; color: var(--muted); background: var(--rule); }
.badge.good { color: var(--good); background: var(--good-tint); }
.badge.poor { color: var(--poor); background: var(--poor-tint); }
.answer header { display: flex; flex-wrap: wrap; gap: 6px 14px; align-items: center; }
.answer h2 { font-size: 1.25em; }
.answer dl { display: grid; grid-template-columns: repeat(auto-fit, minmax(8.2em, 1fr)); gap: 12px 10px; margin: 16px 0; }
.answer dt, .answer small { display: block; font-size: 0.8em; color: var(--muted); }
.answer dd { margin: 0; white-space: nowrap; }
.answer strong { font-size: 1.5em; font-weight: 650; line-height: 1.25; letter-spacing: -0.01em; }
.notes { margin: 0; font-size: 0.93em; padding-left: 1.2em; overflow-wrap: anywhere; }
.warnings { margin: 0; font-size: 0.93em; padding: 10px 14px; list-style: none; border-left: 3px solid var(--poor); background: var(--poor-tint); white-space: pre-line; overflow-wrap: anywhere; }
figure { margin: 0; min-width: 0; }
figcaption { font-size: 0.86em; color: var(--muted); overflow-wrap: anywhere; }
.wide { grid-column: 1 / -1; }
figure:not(.wide):has(tr:nth-child(10)) { grid-row: span 2; }
${figureCss}`;
