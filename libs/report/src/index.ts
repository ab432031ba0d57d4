export { renderReport, type ReportInput } from './document/render.tsx';
export { gainPattern, type GainPattern } from './model/gain-pattern.ts';
export { chooseReportPoints, rankPoints } from './model/ranking.ts';
