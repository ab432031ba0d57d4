// Faults known from other RF tools that need a whole campaign. Those of files and N-ports are tested beside their readers.
import { InputError } from '@portweave/input';
import { checkCampaign, runPoint } from '@portweave/pipeline';
import { expect, it } from 'vitest';

const BAND = { start: 750, stop: 800, points: 3 };
const rod = (x: number, diameter = 2) => ({
  points: [
    [x, 0, -90],
    [x, 0, 90],
  ],
  diameter,
});

function checked(settings: object, touchstone = '') {
  const text = JSON.stringify({ band: BAND, evaluate: { realisations: 100 }, ...settings }, null, 1);
  return checkCampaign({ fileName: 'c.json', text, files: { 'a.s1p': Buffer.from(touchstone) } });
}

const withLoad = (reflection: string, network: object) =>
  checked(
    { antenna: { type: 'imported', touchstone: 'a.s1p' }, networks: [{ name: 'n', ...network }] },
    `# MHz S MA\n750 ${reflection}\n775 ${reflection}\n800 ${reflection}`,
  );

it('refuses two ports in one place', () => {
  const port = { wire: { at: [0, 0, 0] } };
  expect(() => checked({ antenna: { type: 'custom', wires: [rod(0)], ports: [port, port] } })).toThrow(
    /c\.json:\d+.*lies on another port/,
  );
});

it('says that a 300 Ω microstrip on 1.6 mm FR4 cannot be made', () => {
  const line = { type: 'microstrip', substrate: 'fr4', height: 1.6 };
  expect(() => withLoad('0.5 0', { line, sections: [{ line: { impedance: 300, length: 30 } }] })).toThrow(
    /300 Ω cannot be made/,
  );
});

it('says that a purely reactive load cannot be matched', async () => {
  const run = async () => runPoint(withLoad('1 60', { topology: 'transformer', line: { type: 'ideal' } }).point);
  await expect(run()).rejects.toThrow(/cannot be matched|no network .* will match/);
});

it('meshes or refuses a tiny feature of a large plate, and never drops it', () => {
  const plate = { rectangle: { from: [-300, -300, -100], to: [300, 300, -100] } };
  const hair = { rectangle: { from: [20, 0, 0], to: [20.01, 100, 0] } };
  const unknowns = (plates: object[]) =>
    checked({ antenna: { type: 'custom', plates, wires: [rod(0)], ports: [{ wire: { at: [0, 0, 0] } }] } }).estimate!
      .unknowns;
  function withHair() {
    try {
      return unknowns([plate, hair]);
    } catch (error) {
      if (error instanceof InputError) return Infinity;
      throw error;
    }
  }
  expect(withHair()).toBeGreaterThan(unknowns([plate]));
});
