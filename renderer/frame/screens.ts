import type { Component } from 'vue';
import type { RouteLocationNormalized } from 'vue-router';
import type { Item, ItemKind } from '../../shared/project/item.ts';

interface Screen {
  title: string;
  /** The kinds of item whose id it takes, the most telling first. */
  shows: ItemKind[];
  load: () => Promise<Component>;
}

/** In the order of the work. */
export const SCREENS = {
  data: {
    title: 'Data',
    shows: ['data', 'log'],
    load: () => import('../screens/data/DataScreen.vue'),
  },
  model: {
    title: 'Model',
    shows: ['model'],
    load: () => import('../screens/model/ModelScreen.vue'),
  },
  design: {
    title: 'Design',
    shows: ['design'],
    load: () => import('../screens/design/DesignScreen.vue'),
  },
  ellipsoids: {
    title: 'Ellipsoids',
    shows: ['design'],
    load: () => import('../screens/ellipsoids/EllipsoidsScreen.vue'),
  },
  replay: {
    title: 'Replay',
    shows: ['run', 'design'],
    load: () => import('../screens/replay/ReplayScreen.vue'),
  },
  robustness: {
    title: 'Robustness',
    shows: ['study', 'design'],
    load: () => import('../screens/robustness/RobustnessScreen.vue'),
  },
  report: {
    title: 'Report',
    shows: ['design'],
    load: () => import('../screens/report/ReportScreen.vue'),
  },
} satisfies Record<string, Screen>;

export type ScreenName = keyof typeof SCREENS;

/** A screen's props: the item to show, or else the one to start something new from. */
export interface Place {
  id?: number;
  from?: number;
}

export type Route = Pick<RouteLocationNormalized, 'params' | 'query'>;

const HOME_SCREENS: Record<ItemKind, ScreenName> = {
  log: 'data',
  data: 'data',
  model: 'model',
  design: 'design',
  scenario: 'replay',
  run: 'replay',
  study: 'robustness',
};

export function pathOf(screen: ScreenName, { id, from }: Place = {}): string {
  return `/${screen}${id ? `/${id}` : ''}${from ? `?from=${from}` : ''}`;
}

export function pathOfItem({ id, kind }: Pick<Item, 'id' | 'kind'>): string {
  return pathOf(HOME_SCREENS[kind], { id });
}

export function placeOf({ params, query }: Route): Place {
  return { id: Number(params.id) || undefined, from: Number(query.from) || undefined };
}
