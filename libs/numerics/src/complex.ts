export interface Complex {
  readonly re: number;
  readonly im: number;
}

export const complex = (re: number, im = 0): Complex => ({ re, im });
export const polar = (magnitude: number, radians: number): Complex =>
  complex(magnitude * Math.cos(radians), magnitude * Math.sin(radians));
export const cAdd = (a: Complex, b: Complex): Complex => complex(a.re + b.re, a.im + b.im);
export const cSub = (a: Complex, b: Complex): Complex => complex(a.re - b.re, a.im - b.im);
export const cMul = (a: Complex, b: Complex): Complex => complex(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);
export const cScale = (a: Complex, factor: number): Complex => complex(a.re * factor, a.im * factor);
export const cConj = (a: Complex): Complex => complex(a.re, -a.im);
export const cAbs2 = (a: Complex): number => a.re * a.re + a.im * a.im;
export const cAbs = (a: Complex): number => Math.sqrt(cAbs2(a));
export const cArg = (a: Complex): number => Math.atan2(a.im, a.re);
export const cDiv = (a: Complex, b: Complex): Complex => cScale(cMul(a, cConj(b)), 1 / cAbs2(b));
export const cExp = (a: Complex): Complex => polar(Math.exp(a.re), a.im);
/** The root with a real part that is not negative. */
export const cSqrt = (a: Complex): Complex => polar(Math.sqrt(cAbs(a)), cArg(a) / 2);
