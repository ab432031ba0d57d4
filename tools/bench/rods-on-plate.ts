export const FREQUENCY_MHZ = 775;
export const ROD_DIAMETER = 3;

/** In mm. Unequal and off centre, so that no solver can halve the work by symmetry. */
export const RODS = [
  { x: -40, y: 20, length: 90 },
  { x: 60, y: 40, length: 85 },
];

/** A campaign for the rods on a square plate that is centred on the origin. */
export function rodsOnPlate(side: number, accuracy = 'normal'): object {
  return {
    band: { start: FREQUENCY_MHZ, stop: FREQUENCY_MHZ },
    antenna: {
      type: 'custom',
      metal: 'perfect',
      accuracy,
      plates: [{ rectangle: { from: [-side / 2, -side / 2, 0], to: [side / 2, side / 2, 0] } }],
      wires: RODS.map(({ x, y, length }) => ({
        points: [
          [x, y, 0],
          [x, y, length],
        ],
        diameter: ROD_DIAMETER,
      })),
      ports: RODS.map(({ x, y }) => ({ wire: { at: [x, y, 0] } })),
    },
  };
}
