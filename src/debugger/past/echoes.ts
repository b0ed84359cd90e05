import type { Replay, Work } from './replay';

/** Finding where an echo belongs in the output costs a replay from a checkpoint. */
const MAX_ECHOES = 100;

/** Something that was typed. The machine's output lacks it, but a terminal would show it. */
export interface Echo {
  /** Of the step that typed it. */
  readonly number: number;
  /** How many bytes had been printed by then. */
  readonly at: number;
  readonly bytes: Uint8Array;
}

/** What was last typed in the steps up to `position`. It is empty once the start of the output is cut. */
export function* echoesOf(replay: Replay, position: number): Work<Echo[]> {
  let number = 0;
  const typed = replay.player.schedule.flatMap((move) => {
    number += move.count;
    return move.kind === 'input' && number <= position ? { number, bytes: move.bytes } : [];
  });
  const echoes: Echo[] = [];
  for (const each of typed.slice(-MAX_ECHOES)) {
    yield* replay.goTo(each.number);
    const { output } = replay.machine;
    if (output.isCut) return [];
    echoes.push({ ...each, at: output.kept().length });
  }
  return echoes;
}
