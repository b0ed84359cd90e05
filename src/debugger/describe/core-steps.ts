// Sentences for a core's step.
import { type Core, evaluate, isCall, pageOf, type RegisterId, registerName, registersIn } from '../../machine';
import { disassemble, hexWord, plural } from '../../toolchain';
import { describeLoad, describeRmw, describeStore } from './accesses';
import type { Mistranslation } from './mistranslations';
import { hexByte, listed, type Names } from './names';
import { pcPlace } from './pc-place';
import { wordsOf } from './platform-words';
import { type EventOf, eventsOf, quoted, type Sentence, sentences, type StepContext } from './sentence';
import { CAUSE_TITLES, CAUSE_WORDS, causesInWords, leadingCause, whyInterrupted } from './trouble';
import { pageNumber } from './walks';

/** The source text if the word is still what the source put there, else its disassembly. */
export function instructionText(names: Names, address: number, word: number): string {
  const span = names.spanAt(address);
  if (span === undefined || names.placedWord(address) !== word)
    return disassemble(word, address, (at) => names.labelAt(at), names.isa);
  return span.text;
}

function withValues(core: Core, names: Names, registers: readonly RegisterId[], verb: string): string {
  return listed(registers.map((id) => `${registerName(id)} ${verb} ${names.value(core.registers.get(id))}`));
}

function describeService(core: Core, { events, names }: StepContext, number: number): Sentence {
  const { name, writes } = core.platform.services.get(number)!;
  const who = `Core ${core.unit}`;
  const detail = sentences(
    `Service ${number}, ${name}.`,
    writes.length > 0 && `Sets ${withValues(core, names, writes, 'to')}.`,
  );
  const [output] = eventsOf(events, 'output');
  const [input] = eventsOf(events, 'input');
  if (output) return { title: `${who} prints ${quoted(output.bytes)}`, detail, brief: 'print' };
  if (input) return { title: `${who} reads ${quoted(input.bytes)}`, detail, brief: 'read' };
  if (core.hasExited)
    return { title: `${who} exits${number === 10 ? '' : ` with code ${core.exitCode}`}`, detail, brief: 'exit' };
  return { title: `${who} calls the ${name} service`, detail, brief: 'syscall' };
}

function describeWithinCore(
  core: Core,
  { names, events }: StepContext,
  { pc, address, word }: EventOf<'execute'>,
): Sentence {
  const instruction = core.isa.decode(word)!;
  const span = names.spanAt(address);
  const text = instructionText(names, address, word);
  const part = span && span.words > 1 ? `Part ${((address >>> 0) - span.address) / 4 + 1} of ${span.words} of ` : '';
  const say = (action: string, detail = `${part}${text}`): Sentence => ({
    title: `Core ${core.unit} ${action}`,
    detail,
    brief: instruction.name,
  });
  // After an interrupt the pc is the handler's, so the plan says where the instruction itself leads.
  const target = pcPlace(core, names, core.plan.nextPc);
  const dropped = `Drops ${plural(eventsOf(events, 'walk-drop').length, 'walk')} from the TLB.`;
  switch (instruction.kind) {
    case 'branch': {
      const reads = registersIn(instruction.reads, word);
      const why = reads.length === 0 ? text : `${text}, and ${withValues(core, names, reads, 'is')}.`;
      return say(
        core.plan.nextPc === ((pc + 4) | 0) ? 'goes on to the next instruction' : `branches to ${target}`,
        why,
      );
    }
    case 'jump':
      return say(`${isCall(instruction) ? 'calls' : 'jumps to'} ${target}`);
    case 'fence':
      return say('passes its fence', 'Its store buffer is empty, so every earlier store is visible.');
    case 'eret':
      return say(
        `returns to ${target} in ${core.inUserMode ? 'user' : 'system'} mode`,
        'eret restores pc, sr and mode from epc, esr and emode.',
      );
    case 'flush':
      return say('empties its TLB', dropped);
    case 'invlpg':
      return say(
        `invalidates page ${pageNumber(pageOf(evaluate(instruction.address, word, core.registers)))}`,
        dropped,
      );
    // Accesses and services have sentences of their own, which go by their events.
    case 'load':
    case 'store':
    case 'rmw':
    case 'syscall':
    case 'alu':
    case 'move': {
      const writes = registersIn(instruction.writes, word);
      return say(writes.length === 0 ? 'does nothing' : `sets ${withValues(core, names, writes, 'to')}`);
    }
  }
}

function describeInterrupt(
  core: Core,
  { causes, epc, vector }: EventOf<'interrupt'>,
  { names, events }: StepContext,
): Sentence {
  const cause = leadingCause(causes);
  const dropped = eventsOf(events, 'walk-drop').map(({ walk }) => walk);
  const reason = cause === 'io' || cause === 'sysc' ? undefined : `Because ${whyInterrupted(core, dropped)}.`;
  return {
    title: `Core ${core.unit} is interrupted by ${vector === undefined ? CAUSE_TITLES[cause] : `vector ${hexByte(vector)}`}`,
    detail: sentences(
      reason,
      vector !== undefined && 'The vector goes to edata, and is in service (ISR) until the handler ends it (EOI).',
      `Enters the handler at address 0. Cause: eca = ${causesInWords(causes)}. Return address: epc = ${names.labelAt(epc) ?? hexWord(epc)}.`,
    ),
    brief: vector === undefined ? CAUSE_WORDS[cause] : `interrupt ${hexByte(vector)}`,
  };
}

function describeAction(core: Core, context: StepContext): Sentence {
  for (const event of context.events) {
    if (event.type === 'load') return describeLoad(context, event);
    if (event.type === 'store') return describeStore(context, event);
    if (event.type === 'rmw') return describeRmw(context, event);
    if (event.type === 'service') return describeService(core, context, event.service);
    if (event.type === 'interrupt') return describeInterrupt(core, event, context);
  }
  return describeWithinCore(core, context, eventsOf(context.events, 'execute')[0]!);
}

/** The core's plan must still be that of the step. */
export function describeCoreStep(
  core: Core,
  context: StepContext,
  mistranslations: readonly Mistranslation[],
): Sentence {
  const sentence = describeAction(core, context);
  const words = wordsOf(core.config);
  if (words) return words.retell(core, context, sentence);
  const stale = mistranslations.filter(({ kind }) => kind === 'stale');
  if (stale.length === 0) return sentence;
  const ways = stale.map(({ use }) => `${use === 'fetch' ? ', fetched' : ''} through a stale walk`).reverse();
  const reasons = stale.map(({ use, virtual, reason }) => `For the ${use} at ${hexWord(virtual)} ${reason}.`);
  return {
    ...sentence,
    title: sentence.title + ways.join(''),
    detail: sentences(sentence.detail.replace(/\.?$/, '.'), ...reasons),
  };
}
