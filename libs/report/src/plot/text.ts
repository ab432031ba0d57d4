import { format } from 'd3-format';

export const FONT_SIZE = 12;

/** A close guess at a sans-serif line's width in pixels: the report is drawn where no font can be measured. */
export function textWidth(text: string, size = FONT_SIZE): number {
  let ems = 0;
  for (const letter of text) {
    if (/[ijlt.,:;|!'()\s]/.test(letter)) ems += 0.3;
    else if (/[mwMW@%]/.test(letter)) ems += 0.86;
    else if (/[A-Z]/.test(letter)) ems += 0.69;
    else ems += letter > '\u2e7f' ? 1 : 0.56;
  }
  return ems * size;
}

/** Cuts from the middle, since names in one family differ at their ends. */
export function fitText(text: string, width: number): string {
  const full = textWidth(text);
  if (full <= width) return text;
  const letters = Array.from(text);
  const half = Math.max(1, Math.floor((letters.length * width) / full / 2) - 1);
  return `${letters.slice(0, half).join('')}…${letters.slice(-half).join('')}`;
}

/** With a true minus sign, and a dash where there is no number. */
export const fixed = (value: number | null | undefined, digits: number): string =>
  typeof value === 'number' && Number.isFinite(value) ? format(`.${digits}f`)(value) : '–';

export const brief = (value: number, digits = 4): string => format(`.${digits}~r`)(value);

export const withUnit = (text: string, unit?: string): string =>
  unit ? `${text}${unit === '°' ? '' : '\u00a0'}${unit}` : text;

export const subscript = (value: number): string =>
  String(value).replace(/\d/g, (digit) => '₀₁₂₃₄₅₆₇₈₉'[Number(digit)]);

export const megahertz = (hz: number): string => withUnit(brief(hz / 1e6, 6), 'MHz');
