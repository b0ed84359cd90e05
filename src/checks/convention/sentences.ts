// The findings of the check `convention`, in words.
import { capitalised, type Names, type Report } from '../../debugger';
import {
  doubleOf,
  FIRST_FPR,
  GPR,
  javaText,
  type MachineWarning,
  type RegisterId,
  registerName,
  singleOf,
} from '../../machine';
import { hexWord, plural } from '../../toolchain';
import { placeOf } from '../places';
import { type Crossing, type Frame, type Write, WRITER } from './notes';

/** A register's value at two moments. A double has two words each time. */
export interface Change {
  readonly id: RegisterId;
  readonly was: readonly number[];
  readonly is: readonly number[];
  readonly write: Write;
}

const addressIn = ({ by }: Write): number | undefined => (by & WRITER.instruction ? by & ~3 : undefined);

export class Sentences {
  constructor(private readonly names: Names) {}

  /** `at` is the return. */
  notRestored(frame: Frame, at: number, change: Change): Report {
    const { id, was, is, write } = change;
    const name = registerName(id);
    const gap = is[0]! - was[0]!;
    const advice =
      id === GPR.sp
        ? `That is ${plural(Math.abs(gap), 'byte')} too ${gap < 0 ? 'low' : 'high'}: a function must give back exactly what it takes of the stack.`
        : `A function that uses ${name} must first save it on the stack, and load it again before it returns.`;
    const values = `${name} = ${this.value(id, is)}, but it was ${this.value(id, was)} at the call`;
    const message = `${this.callee(frame)} returns ${this.place(at)} with ${values}.${this.blame(write, 'last wrote it')} ${advice}`;
    return this.saved(message, frame, at, id, write);
  }

  wrongReturn(frame: Frame, at: number, target: number, write: Write): Report {
    const where = (address: number): string =>
      this.names.spanAt(address) ? `${hexWord(address)} (${this.names.codePlace(address)})` : hexWord(address);
    const values = `$ra = ${where(target)}, but it was ${where(frame.link)} at the ${frame.kind === 'call' || this.names.program.called ? 'call' : 'start'}`;
    const advice =
      'A function that calls another must first save $ra on the stack, and load it again before it returns.';
    const message = `${this.callee(frame)} returns ${this.place(at)} with ${values}.${this.blame(write, 'last wrote it')} ${advice}`;
    return this.saved(message, frame, at, GPR.ra, write);
  }

  /** `at` is the instruction that reads it. */
  reliedOn(at: number, crossing: Crossing, { id, was, is, write }: Change): Report {
    const name = registerName(id);
    const isChanged = was.join() !== is.join();
    const fate = isChanged
      ? `It was ${this.value(id, was)} before the call, and is ${this.value(id, is)} now.${this.blame(write, 'changed it')}`
      : `It is still ${this.value(id, is)}, but any function may change it.`;
    const call = `the call of ${this.names.codePlace(crossing.entry)} ${this.place(crossing.site)}`;
    const advice = 'Keep such a value in a saved register or on the stack, and return results in $v0 or $f0.';
    return {
      rule: 'TEMPORARY',
      message: `${this.instruction(at)} relies on ${name} after ${call}. ${fate} ${advice}`,
      ...this.names.lineAt(at),
      related: [this.related('The call', crossing.site), ...(isChanged ? this.relatedWrite(write) : [])],
      key: `TEMPORARY ${at} ${id}`,
    };
  }

  inline(at: number, deed: string, key: string): Report {
    const message = `The inline assembly ${this.place(at)} ${deed}.`;
    return { rule: 'INLINE', message, ...this.names.lineAt(at), key: `INLINE ${at} ${key}` };
  }

  unwritten(at: number, what: string): MachineWarning {
    const message = `${this.instruction(at)} reads ${what} before anything has written it. It is 0 here, but could be anything on a real machine.`;
    return { rule: 'UNWRITTEN', message, ...this.names.lineAt(at) };
  }

  private saved(message: string, frame: Frame, at: number, id: RegisterId, write: Write): Report {
    const culprit = addressIn(write) ?? at;
    const call = frame.kind === 'call' ? [this.related('The call', frame.site)] : [];
    return {
      rule: 'SAVED',
      message,
      ...this.names.lineAt(culprit),
      related: [...this.relatedWrite(write), ...call, this.related('The return', at)],
      key: `SAVED ${culprit} ${id}`,
    };
  }

  private value(id: RegisterId, [low = 0, high]: readonly number[]): string {
    if (id < FIRST_FPR) return this.names.value(low);
    return high === undefined ? javaText(singleOf(low), 'single') : javaText(doubleOf(low, high), 'double');
  }

  private callee({ entry }: Frame): string {
    const label = this.names.labelAt(entry);
    return label ? `The function ${label}` : `The code that starts ${this.place(entry)}`;
  }

  private place(address: number): string {
    return placeOf(this.names, address);
  }

  /** `Line 7 (li $s0, 99)`. */
  private instruction(address: number): string {
    const span = this.names.spanAt(address);
    return span
      ? `${capitalised(this.place(address).slice('on '.length))} (${span.text})`
      : `The instruction ${this.place(address)}`;
  }

  private blame(write: Write, deed: string): string {
    const address = addressIn(write);
    return address === undefined ? '' : ` ${this.instruction(address)} ${deed}.`;
  }

  private related(label: string, address: number, step?: number): NonNullable<Report['related']>[number] {
    return { label, ...this.names.lineAt(address), step };
  }

  /** A search counts no steps. */
  private relatedWrite(write: Write): NonNullable<Report['related']> {
    const address = addressIn(write);
    return address === undefined ? [] : [this.related('The write', address, write.step || undefined)];
  }
}
