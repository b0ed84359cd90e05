// Which files have a tab.
import { useMemo } from 'react';
import { create } from 'zustand';
import { isPart, type Role, rolesOf } from '../documents/file-roles';
import { renamingListeners } from '../documents/project-files';
import { usePage } from '../store/store';

/** With more files than this, only the program's own and those that were looked at last have a tab. */
const MOST_FOR_ALL = 8;
const MOST_VISITED = 4;

export const ROLE_WORDS: Readonly<Record<Role, string>> = {
  main: 'the main file',
  built: 'built with the main file',
  included: 'included',
  program: 'another program',
  unused: 'not part of this program',
  data: 'data',
};

const useVisited = create<{ readonly keys: readonly string[] }>(() => ({ keys: [] }));

usePage.subscribe(({ document, shownFile }, before) => {
  const { keys } = useVisited.getState();
  if (document.workId !== before.document.workId) useVisited.setState({ keys: [] });
  else if (shownFile !== before.shownFile && !isPart(rolesOf(before).get(before.shownFile)))
    useVisited.setState({
      keys: [...keys.filter((key) => key !== before.shownFile), before.shownFile].slice(-MOST_VISITED),
    });
});

renamingListeners.add((renaming) => useVisited.setState(({ keys }) => ({ keys: keys.map(renaming) })));

export const showFile = (shownFile: string): void => usePage.setState({ shownFile });

/** The main file comes first, and the program's other parts next. */
function tabsAmong(roles: ReadonlyMap<string, Role>, wanted: readonly string[]): string[] {
  const keys = [...roles.keys()];
  const others = keys.filter((key) => !isPart(roles.get(key)) && (roles.size <= MOST_FOR_ALL || wanted.includes(key)));
  return [...keys.filter((key) => isPart(roles.get(key))), ...others];
}

export function useTabs(): string[] {
  const roles = usePage(rolesOf);
  const shownFile = usePage((state) => state.shownFile);
  const visited = useVisited(({ keys }) => keys);
  return useMemo(() => tabsAmong(roles, [...visited, shownFile]), [roles, visited, shownFile]);
}

export function showNeighbour(by: 1 | -1): void {
  const state = usePage.getState();
  const tabs = tabsAmong(rolesOf(state), [...useVisited.getState().keys, state.shownFile]);
  showFile(tabs.at((tabs.indexOf(state.shownFile) + by) % tabs.length)!);
}
