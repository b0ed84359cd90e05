// Where Reset leads.
import { splitSchedule } from '../history/schedule-parts';
import { beginsWith } from '../schedule/prefix';
import { lengthOf, type Move, type Schedule } from '../schedule/schedule';
import type { Session } from './session';

const isImage = (move: Move | undefined): boolean => move?.kind === 'disk-image';

/** The position after a lesson's prepared steps, and a disk image that follows them. Undefined if the run lacks those steps. */
export function startOf({ history: { player } }: Session, prepared: Schedule): number | undefined {
  if (prepared.length === 0) return isImage(player.schedule[0]) ? 1 : 0;
  if (!beginsWith(player.schedule, prepared)) return undefined;
  const steps = lengthOf(prepared);
  return isImage(splitSchedule(player.schedule, steps).tail[0]) ? steps + 1 : steps;
}

/**
 * Reset does not eject the disk, so an image that was loaded later in the run moves to its start. Undefined if there is none.
 * The other steps stay for Step to redo, unless they have run on another disk.
 */
export function withImageFirst(session: Session, prepared: Schedule): Schedule | undefined {
  const { schedule } = session.history.player;
  const start = startOf(session, prepared) ?? 0;
  const { head } = splitSchedule(schedule, session.destination);
  const own = splitSchedule(head, start).tail;
  const index = own.findLastIndex(isImage);
  const image = own[index];
  if (image === undefined) return undefined;
  const isOnlyDisk = start === lengthOf(prepared) && own.slice(0, index).every(({ kind }) => kind === 'step');
  const steps = isOnlyDisk ? splitSchedule(schedule, start).tail.filter((move) => move !== image) : [];
  return [...prepared, image, ...steps];
}
