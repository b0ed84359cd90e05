// Breakpoints stay with their lines while the text is edited.
import { type Breakpoint, BreakpointFollower } from '../../debugger';
import { fileIn, MAIN } from './files';
import { byPlace, saveStops } from './saved-stops';
import { adopt, followers, hasAny, useStops } from './stops';
import { type SourceDocument, usePage } from './store';

function followFile(key: string, breakpoints: Breakpoint[], former?: string, text?: string): Breakpoint[] {
  if (text === undefined) return [];
  if (former === undefined || former === text) return breakpoints;
  if (!followers.has(key)) followers.set(key, new BreakpointFollower());
  const follower = followers.get(key)!;
  return breakpoints.length > 0 || follower.hasAny ? follower.follow(breakpoints, former, text) : [];
}

function followEdit(former: SourceDocument, document: SourceDocument): void {
  const { stops } = useStops.getState();
  const keys = new Set([...stops.breakpoints.map(({ file = MAIN }) => file), ...followers.keys()]);
  const breakpoints = [...keys]
    .flatMap((key) => {
      const own = stops.breakpoints.filter(({ file = MAIN }) => file === key);
      return followFile(key, own, fileIn(former, key)?.text, fileIn(document, key)?.text);
    })
    .sort(byPlace);
  const followed = { ...stops, breakpoints };
  if (JSON.stringify(breakpoints) !== JSON.stringify(stops.breakpoints)) adopt(followed);
  if (hasAny(stops) || hasAny(followed)) saveStops(document.source, followed, former.source);
}

usePage.subscribe(({ document }, { document: former }) => {
  if (document !== former && document.id === former.id) followEdit(former, document);
});
