import type { FanOut, NetworkPlan, NetworkRef, PointRef } from '@portweave/activities/contract';
import {
  evaluateDesigns,
  failPoint,
  isFailureOf,
  optimiseNetwork,
  planPoint,
  reasonOf,
  savePoint,
  solveAntenna,
  tuneAntenna,
  verifyLayout,
} from './activities.ts';
import { fanOut } from './fan-out.ts';

// Together they keep a point's pending activities under Temporal's advised 500.
const networksAtOnce = (): number => 12;
const partsAtOnce = (): number => 32;

async function designNetwork(network: NetworkRef, { parts, verifies }: NetworkPlan): Promise<void> {
  await fanOut(Array(parts).keys(), partsAtOnce, (part) => optimiseNetwork({ ...network, part }));
  if (verifies) await verifyLayout(network);
  await evaluateDesigns(network);
}

/** One sweep point. When it cannot be designed, it is stored as failed and the campaign goes on. */
export async function designPoint(point: PointRef): Promise<FanOut> {
  try {
    const { tunes, networks } = await planPoint(point);
    if (tunes) await tuneAntenna(point);
    const solved = await solveAntenna(point);
    await fanOut(networks.entries(), networksAtOnce, ([network, plan]) => designNetwork({ ...solved, network }, plan));
    return await savePoint(solved);
  } catch (error) {
    if (!isFailureOf('point', error)) throw error;
    return failPoint({ ...point, reason: reasonOf(error) });
  }
}
