export { interpolate, readTouchstone, renormalise, sToY, sToZ, writeTouchstone, yToS, zToS } from '@portweave/rf';
