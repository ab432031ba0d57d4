import { Context } from '@temporalio/activity';
import type { StageInput, StageName, StageOutput } from './compute/stages.ts';
import type { Computations } from './contract.ts';
import { faultsSoFar } from './retry-rules.ts';
import type { Workshop } from './workshop.ts';

const HEARTBEAT_MS = 1000;

export function createComputations(workshop: Workshop): Computations {
  const inThread = <Name extends StageName>(stage: Name, ref: StageInput<Name>): Promise<StageOutput<Name>> =>
    workshop.withTask(ref, async (task) => {
      const context = Context.current();
      const heartbeat = setInterval(() => context.heartbeat(faultsSoFar(context)), HEARTBEAT_MS);
      context.cancelled.catch((cancellation: unknown) => task.abort(cancellation));
      try {
        return await workshop.pool.run({ stage, ref, host: task, signal: task.signal });
      } finally {
        clearInterval(heartbeat);
      }
    });

  return {
    finishEasyPoints: (points) => inThread('finishEasyPoints', points),
    tuneAntenna: (point) => inThread('tuneAntenna', point),
    solveAntenna: (point) => inThread('solveAntenna', point),
    optimiseNetwork: (part) => inThread('optimiseNetwork', part),
    verifyLayout: (network) => inThread('verifyLayout', network),
    evaluateDesigns: (network) => inThread('evaluateDesigns', network),
    async savePoint(point) {
      await inThread('savePoint', point);
      return { fanOut: workshop.fanOut };
    },
  };
}
