/** m/s */
export const SPEED_OF_LIGHT = 299_792_458;
/** H/m (CODATA 2018) */
export const MU_0 = 1.25663706212e-6;
/** F/m */
export const EPSILON_0 = 1 / (MU_0 * SPEED_OF_LIGHT ** 2);
/** Ω */
export const FREE_SPACE_IMPEDANCE = MU_0 * SPEED_OF_LIGHT;
