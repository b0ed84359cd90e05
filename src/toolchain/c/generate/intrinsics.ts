// Instructions for the intrinsics.
import { SPR_NAMES } from '../../../machine';
import type { Routine, StepOf, Value } from '../il/il';
import type { Emitter } from './emitter';
import { above, compute } from './expressions';
import { commented, quoted, statement } from './lines';
import { ARGUMENTS, CORE_NUMBER, SCRATCH } from './registers';

const sprName = (number: Value): string | number =>
  number.kind === 'constant' ? (SPR_NAMES[number.value] ?? number.value) : 0;

/** What a `__builtin_fail` says. */
export function failureOf({ values: [reason] }: StepOf<'intrinsic'>): string {
  const bytes = (reason?.kind === 'address' && reason.global.bytes) || [];
  return new TextDecoder().decode(Uint8Array.from(bytes)).replace(/\s/g, ' ');
}

/** With a kernel, `break` would only be one more interrupt. Without one it is a fault, and needs no check to be on. */
function fail(out: Emitter, reason: string): void {
  out.announce();
  if (out.target.hasKernel) {
    out.add(statement('.assert', 0, quoted(new TextEncoder().encode(reason))));
    return out.emit('halt');
  }
  out.awaitsInstruction = false;
  out.add(commented(statement('break'), reason));
}

export function generateIntrinsic(out: Emitter, step: StepOf<'intrinsic'>, routine: Routine): void {
  const { name, values, result } = step;
  const [first, second, third] = values as [Value, Value, Value];
  let into = out.registerOf(result) ?? SCRATCH[0]!;
  switch (name) {
    case 'rmw': {
      into = compute(out, second, 0, SCRATCH[0]);
      const address = compute(out, first, 1);
      out.access('rmw', [into, address, compute(out, third, above(address, 1))], { isVolatile: true });
      break;
    }
    case 'read_spr':
      out.emit('movs2g', sprName(first), into);
      break;
    case 'write_spr':
      return out.emit('movg2s', sprName(first), compute(out, second));
    case 'invlpg': {
      const address = compute(out, first);
      return out.emit('invlpg', address, compute(out, second, above(address, 0)));
    }
    case 'core_id':
      if (out.target.keepsCoreNumber) into = CORE_NUMBER;
      else {
        out.emit('lw', into, 'APIC.ID');
        out.emit('srl', into, into, 24);
      }
      break;
    case 'syscall': {
      const [, ...rest] = values;
      rest.forEach((value, position) => compute(out, value, 0, ARGUMENTS[position]));
      into = compute(out, first, 0, '$v0');
      out.emit('syscall');
      break;
    }
    case '__builtin_more_arguments':
      out.emit('addiu', into, '$sp', out.frame.size + 4 * routine.parameters.length);
      break;
    case '__builtin_fail':
      return fail(out, failureOf(step));
    default:
      return out.emit(name);
  }
  out.keep(result, into);
}
