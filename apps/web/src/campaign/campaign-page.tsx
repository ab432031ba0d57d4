import { useMemo, type ReactElement } from 'react';
import { useLocation } from 'wouter';
import type { Campaign } from '../api/campaigns.ts';
import { placeOf, type Place } from '../shell/addresses.ts';
import { Boundary, Empty, Failure, Loaded, Waiting } from '../shell/feedback.tsx';
import { PageTitle } from '../shell/navigation.tsx';
import { CampaignHeader } from './campaign-header.tsx';
import { campaignViews } from './campaign-views.tsx';
import { designViews } from './design-views.tsx';
import { Menu, type Groups } from './menu.tsx';
import { pointViews } from './point-views.tsx';
import { SweepView } from './sweep-view.tsx';
import { useCampaign, useRevision } from './use-campaign.ts';
import { useSelection, type Selection } from './use-selection.ts';
import { isSwept, type View } from './view.ts';

function groupsOf(campaign: Campaign, { point, design, layout }: Selection, revision: string): Groups {
  const best = point?.status === 'completed' ? point : undefined;
  const sweep = { id: '', title: 'Sweep', content: <SweepView campaign={campaign} revision={revision} best={best} /> };
  return {
    campaign: [...(isSwept({ campaign, point }) ? [sweep] : []), ...campaignViews(campaign)],
    point: point ? pointViews({ campaign, point }) : [],
    design: point && design ? designViews({ campaign, point, design }, layout) : [],
  };
}

/** A campaign with no sweep opens on its one point. */
function viewAt({ index, position, view }: Place, groups: Groups): View | undefined {
  const among =
    position !== undefined ? groups.design : index !== undefined ? groups.point : [...groups.campaign, ...groups.point];
  return among.find(({ id }) => id === view);
}

function Missing({ selection: { loading, point, design, error } }: { selection: Selection }): ReactElement | null {
  if (error) return null;
  if (loading) return <Waiting />;
  if (point?.error) return <Failure error={point.error} />;
  if (!point) return <Empty>There are no results here yet. They appear when the point finishes.</Empty>;
  return (
    <Empty>{design ? 'There is no such view here. Choose one from the menu.' : 'This point has no such design.'}</Empty>
  );
}

function Results({ campaign }: { campaign: Campaign }): ReactElement {
  const [path] = useLocation();
  const place = placeOf(path);
  const revision = useRevision(campaign);
  const selection = useSelection(campaign, place, revision);
  const { point, design, layout } = selection;
  // Progress ticks many times between two results; the figures are built again only for a new result.
  const groups = useMemo(() => groupsOf(campaign, selection, revision), [revision, point, design, layout]);
  const view = viewAt(place, groups);
  return (
    <div className="workspace">
      <PageTitle parts={view ? [view.title, campaign.name] : [campaign.name]} />
      <Menu campaign={campaign} place={place} selection={selection} groups={groups} current={view} />
      <div className="stack" aria-busy={selection.loading}>
        <Failure error={selection.error} />
        <Boundary address={path}>{view ? view.content : <Missing selection={selection} />}</Boundary>
      </div>
    </div>
  );
}

export function CampaignPage({ id }: { id: string }): ReactElement {
  const loading = useCampaign(id);
  return (
    <div className="stack">
      <Loaded from={loading}>
        {(campaign) => (
          <>
            <CampaignHeader campaign={campaign} reload={() => loading.mutate()} />
            <Results campaign={campaign} />
          </>
        )}
      </Loaded>
    </div>
  );
}
