// Breakpoints stay with their lines while the text is edited.
import { BreakpointFollower } from '../../debugger';
import { saveStops } from './saved-stops';
import { adopt, followers, hasAny, useStops } from './stops';
import { usePage } from './store';

function followEdit(former: string, source: string): void {
  const { stops } = useStops.getState();
  const follower = followers.get('') ?? new BreakpointFollower();
  followers.set('', follower);
  if (!hasAny(stops) && !follower.hasAny) return;
  const breakpoints = follower.follow(stops.breakpoints, former, source);
  if (JSON.stringify(breakpoints) !== JSON.stringify(stops.breakpoints)) adopt({ ...stops, breakpoints });
  saveStops(source, { ...stops, breakpoints }, former);
}

usePage.subscribe(({ document }, { document: former }) => {
  if (document.id === former.id && document.source !== former.source) followEdit(former.source, document.source);
});
