import type { ReactElement } from 'react';
import type { Status } from '../api/campaigns.ts';

const LOOKS: Readonly<Record<Status, readonly [text: string, tone: string]>> = {
  RUNNING: ['Running', 'busy'],
  COMPLETED: ['Completed', 'good'],
  FAILED: ['Failed', 'poor'],
  CANCELLED: ['Cancelled', ''],
};

export const StatusBadge = ({ status }: { status: Status }): ReactElement => (
  <span className={`badge ${LOOKS[status][1]}`}>{LOOKS[status][0]}</span>
);
