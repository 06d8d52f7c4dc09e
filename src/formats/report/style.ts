export const REPORT_STYLE = `
:root { color-scheme: light; --text: #1b2130; --muted: #5d6679; --line: #e1e4ea; --accent: #3856d6; --select: #c2410c;
  --error: #c22525; --warning: #925700; --note: #5d6679; --good: #23793a; }
* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
body { margin: 0; background: #f3f4f7; color: var(--text); font: 14px/1.5 Inter, system-ui, sans-serif; font-variant-numeric: tabular-nums; }
main { max-width: 920px; margin: 24px auto; padding: 36px 44px; background: #fff; border: 1px solid var(--line); border-radius: 10px; }
h1 { margin: 0; font-size: 26px; line-height: 1.25; }
h2 { margin: 32px 0 12px; padding-bottom: 6px; border-bottom: 1px solid var(--line); font-size: 17px; break-after: avoid; }
h3 { margin: 0; font-size: 14px; break-after: avoid; }
h1, td, li, p { overflow-wrap: anywhere; }
p { margin: 4px 0; }
ul { margin: 4px 0; padding-left: 20px; }
.muted, figcaption, footer, dt, th { color: var(--muted); font-size: 12px; font-weight: 400; }
.error { --tone: var(--error); } .warning { --tone: var(--warning); } .note { --tone: var(--note); } .good { --tone: var(--good); }
.tone { color: var(--tone); font-weight: 600; }
.verdict { margin: 16px 0; padding: 10px 14px; border-left: 4px solid var(--tone); border-radius: 4px; background: #f7f8fa; font-size: 15px; }
dl { display: flex; flex-wrap: wrap; gap: 8px 40px; margin: 16px 0; }
dd { margin: 0; font-size: 19px; font-weight: 600; }
figure { margin: 0; break-inside: avoid; }
svg, img { display: block; width: 100%; height: auto; }
img { max-height: 640px; object-fit: contain; }
svg text { font-family: inherit; }
.scale { display: flex; flex-wrap: wrap; align-items: center; gap: 8px; }
.scale svg { width: 160px; height: 10px; }
table { width: 100%; border-collapse: collapse; font-size: 13px; }
th, td { padding: 3px 14px 3px 0; border-bottom: 1px solid var(--line); text-align: left; vertical-align: top; }
tr, .flaw, .measure { break-inside: avoid; }
.number { text-align: right; white-space: nowrap; }
.flaw { margin: 14px 0; padding-left: 12px; border-left: 3px solid var(--tone); }
.columns { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 24px 36px; align-items: start; }
.close-ups { display: grid; grid-template-columns: repeat(3, minmax(0, 1fr)); gap: 14px; margin-bottom: 14px; }
.close-ups svg { border: 1px solid var(--line); border-radius: 6px; margin-bottom: 4px; }
.measure { display: grid; grid-row: span 6; grid-template-rows: subgrid; gap: 0; font-size: 13px; }
.measure table { font-size: 12px; }
footer { margin-top: 32px; }
@media (max-width: 680px) { main { margin: 0; padding: 20px 16px; } .columns { grid-template-columns: minmax(0, 1fr); } }
@page { margin: 14mm; }
@media print { body { background: none; } main { max-width: none; margin: 0; padding: 0; border: 0; } }
`;
