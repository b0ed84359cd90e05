import { createElement, type ReactElement } from 'react';
import { later } from '../common/later';
import type { Detail } from '../store/store';

const details = later(() => import('./detail-views'));

export function DetailView({ kind, unit }: Detail): ReactElement | undefined {
  const views = details.useModule()?.VIEWS;
  return views && createElement(views[kind]!, { unit });
}
