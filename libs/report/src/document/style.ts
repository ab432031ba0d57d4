import { sharedCss } from '../parts/style.ts';

export const reportCss = `${sharedCss}
body { background: var(--paper); }
main { max-width: 1020px; margin: 0 auto; padding: 40px 20px 64px; counter-reset: figure table; }
main > header { margin-bottom: 26px; padding-bottom: 16px; border-bottom: 2px solid var(--ink); }
main > header p { margin: 6px 0; color: var(--muted); }
.chapter { margin-top: 44px; }
.chapter > h2 { margin-bottom: 16px; padding-bottom: 6px; font-size: 1.25em; border-bottom: 1px solid var(--rule); }
h3 { margin: 28px 0 12px; font-size: 1.05em; }
.warnings, .chapter > .scroller { margin: 16px 0; }
.exhibits { display: grid; grid-template-columns: 1fr 1fr; gap: 26px 36px; align-items: start; margin-top: 16px; }
figure svg[role='img'] { display: block; width: 100%; height: auto; }
figcaption { margin: 6px 0; }
figcaption b { color: var(--ink); font-weight: 600; }
.plot figcaption b::before { counter-increment: figure; content: 'Figure ' counter(figure) '. '; }
.listing figcaption b::before { counter-increment: table; content: 'Table ' counter(table) '. '; }
pre { padding: 14px; border: 1px solid var(--rule); border-radius: 6px; }
@media screen and (max-width: 720px) {
  .exhibits { grid-template-columns: minmax(0, 1fr); }
  .wide svg[role='img'] { min-width: 700px; }
}
@page { margin: 16mm 14mm; @bottom-center { content: counter(page); font: 9pt sans-serif; } }
@media print {
  :root { color-scheme: light; print-color-adjust: exact; }
  body { font-size: 9pt; }
  h1 { font-size: 18pt; }
  main { max-width: none; padding: 0; }
  .chapter { margin-top: 24px; }
  .exhibits { gap: 14px 24px; }
  .scroller { overflow: visible; background: none; }
  th, td { padding: 3px 6px; }
  pre { font-size: 7.5pt; }
  h2, h3, .notes { break-after: avoid; }
  figure, tr, .answer, .notes, .warnings { break-inside: avoid; }
}`;
