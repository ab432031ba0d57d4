import type { AntennaSolution, NetworkDesign } from '@portweave/campaign';
import { add, congruence, identity, multiply, type Matrix } from '@portweave/numerics';
import { acceptedPower, feedTransfer, partition } from '@portweave/rf';

/** Antenna and network together, seen from the feeds, at one frequency. */
export interface Terminals {
  readonly hz: number;
  readonly s: Matrix;
  /** T: the waves incident on the antenna. */
  readonly transfer: Matrix;
  /** R = Tᴴ R₀ T */
  readonly gram: Matrix;
  /** The form that gives the power which the antenna accepts. */
  readonly delivered: Matrix;
}

export function terminalsOf(antenna: AntennaSolution, design: Pick<NetworkDesign, 'nPort'>): Terminals[] {
  return antenna.nPort.frequenciesHz.map((hz, index) => {
    const bare = antenna.nPort.s[index];
    const network = design.nPort && partition(design.nPort.s[index]);
    const transfer = network ? feedTransfer(network, bare) : identity(bare.rows);
    return {
      hz,
      s: network ? add(network.gg, multiply(network.ga, multiply(bare, transfer))) : bare,
      transfer,
      gram: congruence(antenna.gram[index], transfer),
      delivered: congruence(acceptedPower(bare), transfer),
    };
  });
}
