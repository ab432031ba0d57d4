import { designLabel, parametersText } from '@portweave/report/views';
import type { ReactElement, ReactNode } from 'react';
import { useLocation } from 'wouter';
import type { Campaign } from '../api/campaigns.ts';
import { campaignAddress, designAddress, pointAddress, pointName, type Place } from '../shell/addresses.ts';
import { NavLink } from '../shell/navigation.tsx';
import type { Selection } from './use-selection.ts';
import { isSwept, type View } from './view.ts';

export type Groups = Readonly<Record<'campaign' | 'point' | 'design', readonly View[]>>;

interface Props {
  readonly campaign: Campaign;
  readonly place: Place;
  readonly selection: Selection;
  readonly groups: Groups;
  readonly current?: View;
}

/** Lets a long path wrap after its dots. */
const breakable = (text: string): string => text.replace(/\.(?=\D)/g, '.\u200b');

export function Menu({ campaign, place, selection, groups, current }: Props): ReactElement {
  const { id, units, progress } = campaign;
  const { index = 0, point, design } = selection;
  const position = design && point ? point.designs.indexOf(design) : 0;
  const [, navigate] = useLocation();
  const group = (
    title: string,
    views: readonly View[],
    address: (view: string) => string,
    chooser?: ReactNode,
  ): ReactElement => (
    <section aria-label={title}>
      <h2>{title}</h2>
      {chooser}
      <div className="links">
        {views.map((view) => (
          <NavLink key={view.id} href={address(view.id)} current={view === current}>
            {view.title}
          </NavLink>
        ))}
      </div>
    </section>
  );
  const step = (by: number, text: string, label: string): ReactElement => {
    const next = index + by;
    const address =
      place.position === undefined
        ? pointAddress(id, next, place.index === undefined ? '' : place.view)
        : designAddress(id, next, place.position, place.view);
    return (
      <button
        className="quiet"
        aria-label={label}
        disabled={next < 0 || next >= progress.total}
        onClick={() => navigate(address + location.search)}
      >
        {text}
      </button>
    );
  };
  const swept = isSwept({ campaign, point });
  const stepper = swept && (
    <div className="stepper">
      {step(-1, '‹', 'Previous point')}
      <span>{point ? breakable(parametersText(point.parameters, units)) : 'Not finished'}</span>
      {step(1, '›', 'Next point')}
    </div>
  );
  const designs = (
    <select
      aria-label="Design"
      value={position}
      onChange={({ target }) =>
        navigate(
          designAddress(
            id,
            index,
            Number(target.value),
            place.position === undefined ? '' : place.view + location.search,
          ),
        )
      }
    >
      {point?.designs.map(({ name }, at) => (
        <option key={at} value={at}>
          {designLabel(name)}
        </option>
      ))}
    </select>
  );
  return (
    <nav className="menu" aria-label="Views">
      {group('Campaign', groups.campaign, (view) => campaignAddress(id, view))}
      {(point ?? place.index !== undefined) &&
        group(swept ? pointName(index) : 'Results', groups.point, (view) => pointAddress(id, index, view), stepper)}
      {design && group('Design', groups.design, (view) => designAddress(id, index, position, view), designs)}
    </nav>
  );
}
