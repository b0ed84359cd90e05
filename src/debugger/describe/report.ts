import {
  CELL,
  type ComponentKind,
  dataFlowOf,
  DISK,
  eventsDuring,
  type Machine,
  type MachineEvent,
  type Step,
  type TakenStep,
} from '../../machine';
import type { Located } from '../../toolchain';
import { siteOf } from '../c/call-site';
import type { Player } from '../schedule/player';
import { isSupplied, type SuppliedMove } from '../schedule/schedule';
import { describeSet } from '../stops/describe-set';
import { describeDrain } from './accesses';
import { describeApicStep } from './apic-steps';
import { describeEviction } from './caches';
import { describeCoreStep } from './core-steps';
import { describeDeviceStep } from './device-steps';
import { type Mistranslation, mistranslationsOf } from './mistranslations';
import type { Names } from './names';
import { eventsOf, quoted, type Sentence, type StepContext } from './sentence';
import { describeWalk } from './walks';

/** All that is known about one step. It is plain data, so that it can be posted to the page. */
export interface StepReport extends Sentence, TakenStep, Located {
  /** For a core's step in user mode. */
  readonly mistranslations?: readonly Mistranslation[];
}

function sentenceFor(
  kind: ComponentKind,
  unit: number,
  context: StepContext,
): Sentence & Pick<StepReport, 'mistranslations'> {
  switch (kind) {
    case 'core': {
      const core = context.machine.cores[unit]!;
      const mistranslations = mistranslationsOf(core, context.events);
      return {
        ...describeCoreStep(core, context, mistranslations),
        ...(mistranslations.length > 0 && { mistranslations }),
      };
    }
    case 'sb':
      return describeDrain(context);
    case 'mmu':
      return describeWalk(context);
    case 'apic':
    case 'ioapic':
      return describeApicStep(context);
    case 'device':
      return describeDeviceStep(context);
    case 'cache':
      return describeEviction(context);
  }
}

/** Call it straight after the step, before the machine is asked anything else. */
export function reportStep(machine: Machine, names: Names, step: Step, events: readonly MachineEvent[]): StepReport {
  const { kind, unit } = machine.componentOf(step);
  const [executed] = eventsOf(events, 'execute');
  const sentence = sentenceFor(kind, unit, { machine, names, events });
  return {
    kind,
    unit,
    events,
    ...sentence,
    ...dataFlowOf(events, machine),
    ...names.lineAt(executed && siteOf(names.program, machine.cores[unit]!, executed.address)),
  };
}

function reportSupplied(move: SuppliedMove, context: StepContext): StepReport {
  const outside = { kind: 'console', unit: 0, events: [], reads: [] } as const;
  if (move.kind === 'set') return { ...outside, events: context.events, ...describeSet(move, context) };
  if (move.kind === 'disk-image') {
    const detail = 'It replaces all that was on the disk. Past its end, the disk holds zeros.';
    return { ...outside, writes: [CELL.device(DISK.name)], title: 'The disk gets an image', detail, brief: 'image' };
  }
  const sentence: Sentence =
    move.kind !== 'eof'
      ? {
          title: `You ${move.kind === 'key' ? 'press' : 'type'} ${quoted(move.bytes)}`,
          detail: 'It waits there until the program reads it.',
          brief: move.kind,
        }
      : {
          title: 'The input ends',
          detail: 'A console service that finds nothing left is now a fault.',
          brief: 'end of input',
        };
  return { ...outside, writes: [CELL.console], ...sentence };
}

/** Reports the one step that `act` makes the player take; undefined if it takes none. */
export function reportMove(machine: Machine, names: Names, player: Player, act: () => void): StepReport | undefined {
  const { position } = player;
  const events = eventsDuring(machine, act);
  const move = player.lastMove;
  if (player.position === position || move === undefined) return undefined;
  return isSupplied(move)
    ? reportSupplied(move, { machine, names, events })
    : reportStep(machine, names, player.lastStep, events);
}
