// What passes through workflow history. Recorded histories must replay, so add to these shapes and change nothing.

export interface CampaignRef {
  readonly campaignId: string;
  /** Rises with each resume. The work of an earlier attempt stops by itself. */
  readonly attempt: number;
}

export interface PointRef extends CampaignRef {
  readonly index: number;
}

export interface SolvedPointRef extends PointRef {
  /** Names the antenna among the stored results. */
  readonly antennaKey: string;
  readonly antennaReused: boolean;
}

export interface NetworkRef extends SolvedPointRef {
  readonly network: number;
}

export interface PartRef extends NetworkRef {
  readonly part: number;
}

export interface PointsRef extends CampaignRef {
  readonly indices: readonly number[];
}

/** How many points keep the live workers busy. */
export interface FanOut {
  readonly fanOut: number;
}

export interface Batch extends FanOut {
  /** Points that are not completed yet. */
  readonly indices: readonly number[];
  /** Where the next batch begins; absent in the last one. */
  readonly next?: number;
}

export interface NetworkPlan {
  readonly parts: number;
  readonly verifies: boolean;
}

export interface PointPlan {
  readonly tunes: boolean;
  readonly networks: readonly NetworkPlan[];
}

/** Quick reads and writes, which never wait for a free core. */
export interface Bookkeeping {
  readonly nextBatch: (request: CampaignRef & { readonly from: number }) => Promise<Batch>;
  readonly planPoint: (point: PointRef) => Promise<PointPlan>;
  readonly failPoint: (point: PointRef & { readonly reason: string }) => Promise<FanOut>;
  /** Says whether every point was there, so that the campaign could end. */
  readonly finishCampaign: (campaign: CampaignRef) => Promise<boolean>;
  readonly abandonCampaign: (campaign: CampaignRef & { readonly failure?: string }) => Promise<void>;
}

/** Each takes one of a worker's threads, and stores what it computes. */
export interface Computations {
  /** Saves the points that are quick or whose every step is stored, and returns the others. */
  readonly finishEasyPoints: (points: PointsRef) => Promise<number[]>;
  readonly tuneAntenna: (point: PointRef) => Promise<void>;
  readonly solveAntenna: (point: PointRef) => Promise<SolvedPointRef>;
  readonly optimiseNetwork: (part: PartRef) => Promise<void>;
  readonly verifyLayout: (network: NetworkRef) => Promise<void>;
  readonly evaluateDesigns: (network: NetworkRef) => Promise<void>;
  readonly savePoint: (point: SolvedPointRef) => Promise<FanOut>;
}

/** The types of the failures that are not retried. */
export const FAILURES = {
  /** This point has no result; the others go on. */
  point: 'PointFailed',
  /** No point can be stored, as on a full disk. */
  campaign: 'CampaignFailed',
  /** The campaign was cancelled, deleted or restarted meanwhile. */
  superseded: 'CampaignSuperseded',
} as const;

/** A worker that has given no sign for this long is taken for dead. */
export const LIVE_WORKER_SECONDS = 5;
