/** No power at all reads −300 dB, so that every figure survives JSON. */
const LEAST_POWER = 1e-30;

export const powerToDb = (power: number): number => 10 * Math.log10(Math.max(power, LEAST_POWER));
export const dbToPower = (db: number): number => 10 ** (db / 10);
