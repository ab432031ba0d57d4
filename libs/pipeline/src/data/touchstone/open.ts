import type { DataFiles, TouchstoneSettings } from '@portweave/campaign';
import { PS } from '@portweave/campaign/units';
import { InputError, showCount } from '@portweave/input';
import { times } from '@portweave/numerics';
import { bracket, checkCoverage, parseTouchstone, type TouchstoneFile } from '@portweave/rf';
import { atSetting, DefectError } from '../defect.ts';
import { fileNamed } from '../named-data.ts';
import { withAssumption } from './assume.ts';
import * as defects from './defects.ts';

const MOST_IMPORTED_PORTS = 64;

/** Past this, gain is no longer an analyser's error. */
const MOST_GAIN = 1.05;

/** A Touchstone file that is fit for a campaign. */
export interface OpenedTouchstone {
  readonly file: TouchstoneFile;
  /** The same at the references that it was written with, to which its patterns belong. */
  readonly atOwnReferences: TouchstoneFile;
  /** The file's ports that are used, in their new order, from 0. */
  readonly used: readonly number[];
  /** What to add at each used port. */
  readonly delaysSeconds: readonly number[];
  readonly warnings: readonly string[];
}

export function checkPortCount(file: TouchstoneFile): void {
  if (file.ports > MOST_IMPORTED_PORTS)
    throw new InputError(
      `The file has ${file.ports} ports, and a campaign takes ${MOST_IMPORTED_PORTS}. Export fewer.`,
      { file: file.fileName },
    );
}

function usedPorts({ ports }: TouchstoneSettings, file: TouchstoneFile): number[] {
  const beyond = ports?.find((port) => port > file.ports);
  if (beyond === undefined) return ports?.map((port) => port - 1) ?? times(file.ports, (port) => port);
  throw new InputError(
    `ports names port ${beyond}, but ${file.fileName} has ${showCount(file.ports, 'port')}. Use 1 to ${file.ports}.`,
    { path: ['ports'] },
  );
}

function delaysOf({ portExtension = 0 }: TouchstoneSettings, ports: number): number[] {
  const each = typeof portExtension === 'number' ? times(ports, () => portExtension) : portExtension;
  if (each.length === ports) return each.map((picoseconds) => -picoseconds * PS);
  const message = `portExtension has ${showCount(each.length, 'value')} for ${showCount(ports, 'port')}. Give one for all, or one for each.`;
  throw new InputError(message, { path: ['portExtension'] });
}

/** Refuses data that would give wrong figures, and warns of the rest. */
function screen(file: TouchstoneFile, frequenciesHz: readonly number[]): string[] {
  const place = { file: file.fileName };
  const fatal = defects.isHalfMeasured(file) ? defects.HALF_MEASURED : defects.samePortNames(file);
  if (fatal) throw new DefectError(fatal, place);
  checkCoverage(file, frequenciesHz);
  const brackets = frequenciesHz.map((hz) => bracket(file.frequenciesHz, hz));
  const indices = new Set(brackets.flat());
  const gain = defects.largestGain(file, indices);
  const active = defects.notPassive(gain);
  if (active && gain.value > MOST_GAIN)
    throw new DefectError(
      { ...active, message: `${active.message} Check the calibration, and the format on the option line.` },
      place,
    );
  return [
    ...file.notes,
    active && `${active.message} The nearest passive data is used.`,
    defects.notReciprocal(defects.largestReciprocityError(file, indices))?.message,
    defects.tooFewPoints(
      file,
      frequenciesHz,
      brackets.flatMap(([low, high]) => (low < high ? [low] : [])),
    )?.message,
  ].flatMap((warning) => (warning ? [`${file.fileName}: ${warning}`] : []));
}

/** Errors carry paths that begin at these settings. */
export function openTouchstone(
  settings: TouchstoneSettings,
  frequenciesHz: readonly number[],
  files: DataFiles,
): OpenedTouchstone {
  return atSetting(['touchstone'], () => {
    const written = parseTouchstone(fileNamed(settings.touchstone, files), settings.touchstone);
    checkPortCount(written);
    const file = atSetting(['assume'], () => withAssumption(written, settings.assume));
    const used = usedPorts(settings, file);
    const atOwnReferences = file.references === written.references ? file : written;
    return {
      file,
      atOwnReferences,
      used,
      delaysSeconds: delaysOf(settings, used.length),
      warnings: screen(file, frequenciesHz),
    };
  });
}
