import type { DesignResult, PointResult } from '@portweave/campaign';
import type { ReactNode } from 'react';
import type { Campaign } from '../api/campaigns.ts';

/** One entry of a campaign's menu. The first of each group has the empty id. */
export interface View {
  readonly id: string;
  readonly title: string;
  readonly content: ReactNode;
}

export interface AtPoint {
  readonly campaign: Campaign;
  readonly point: PointResult;
}

export interface AtDesign extends AtPoint {
  readonly design: DesignResult;
}

export const isSwept = ({ campaign, point }: { campaign: Campaign; point?: PointResult | null }): boolean =>
  campaign.progress.total > 1 || Object.keys(point?.parameters ?? {}).length > 0;
