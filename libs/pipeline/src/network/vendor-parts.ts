import { isUnder } from '@portweave/campaign';
import { InputError, quote } from '@portweave/input';
import { vendorImpedance, type VendorFile } from '@portweave/networks';
import { parseTouchstone, sampleTouchstone } from '@portweave/rf';
import type { Path } from './board-checks.ts';
import { middleHz, type Setting } from './setting.ts';

const PART_FILE = /\.(s[12]p|ts)$/i;

export function vendorFile(path: string, { files, frequenciesHz }: Setting, place: Path): VendorFile {
  const file = parseTouchstone(files[path], path);
  if (file.ports <= 2) return { path, nPort: sampleTouchstone(file, frequenciesHz) };
  const message = `${quote(path)} has ${file.ports} ports. Use a one-port, or a two-port with the part in series.`;
  throw new InputError(message, { path: place });
}

/** A folder's parts, in order of their reactance in the middle of the band. */
export function vendorFolder(folder: string, setting: Setting, place: Path): VendorFile[] {
  const paths = Object.keys(setting.files).filter((key) => isUnder(key, folder) && PART_FILE.test(key));
  if (paths.length === 0)
    throw new InputError(`${quote(folder)} holds no .s1p, .s2p or .ts file. Put the parts' files in it.`, {
      path: place,
    });
  const hz = setting.frequenciesHz.find((each) => each >= middleHz(setting)) ?? setting.frequenciesHz[0];
  return paths
    .sort()
    .map((path) => vendorFile(path, setting, place))
    .sort((a, b) => vendorImpedance(a, hz).im - vendorImpedance(b, hz).im);
}
