// Sentences for the services that only MARS and SPIM have, and for those that keep time.
import { type Core, GPR } from '../../../machine';
import { plural } from '../../../toolchain';
import { eventsOf, type Sentence, type StepContext } from '../sentence';

const SERVICE = { open: 13, read: 14, write: 15, close: 16, time: 30, note: 31, sleep: 32, waitedNote: 33 } as const;

export function describeService(core: Core, { events }: StepContext, number: number, usual: Sentence): Sentence {
  const { files, time, asking } = core.host!.equipment!;
  const [result, a0, a1] = [GPR.v0, GPR.a0, GPR.a1].map((id) => core.registers.get(id)) as [number, number, number];
  const say = (action: string, brief: string, more = ''): Sentence => ({
    title: `Core ${core.unit} ${action}`,
    detail: `${usual.detail} ${more}`.trim(),
    brief,
  });
  const file = (descriptor: number): string => JSON.stringify(files.nameAt(descriptor));
  const usesConsole = eventsOf(events, 'input').length + eventsOf(events, 'output').length > 0;
  if (asking.get(core.unit) !== 0) return { ...usual, detail: 'It asks a question. Its next step takes the answer.' };
  switch (number) {
    case SERVICE.open:
      return result < 0 ? say('fails to open a file', 'open fails') : say(`opens ${file(result)}`, 'open');
    case SERVICE.read:
    case SERVICE.write: {
      const [verb, side] = number === SERVICE.read ? ['read', 'from'] : ['write', 'to'];
      if (result < 0) return say(`fails to ${verb} ${side} descriptor ${a0}`, `${verb} fails`);
      return usesConsole ? usual : say(`${verb}s ${plural(result, 'byte')} ${side} ${file(a0)}`, verb);
    }
    case SERVICE.close:
      return say(`closes descriptor ${a0}`, 'close');
    case SERVICE.time:
      return say('reads the clock', 'time', `The run has lasted ${Math.floor(time.elapsedMs)} ms on that clock.`);
    case SERVICE.sleep:
      return say(`sleeps for ${a0} ms`, 'sleep');
    case SERVICE.note:
    case SERVICE.waitedNote:
      return say(
        `plays note ${a0}${number === SERVICE.note ? '' : ` and waits ${a1} ms`}`,
        'note',
        'It is silent here.',
      );
    default:
      return usual;
  }
}
