// What each atomic function does, with the mapping that x86 compilers use:
// a seq_cst store or fence drains the store buffer, a read-modify-write always does, and no other order adds anything.
import { errors } from '../../../diagnostics';
import { quote } from '../../../wording';
import { numberOf } from '../../constants';
import { MEMORY_ORDERS, SEQ_CST } from '../../memory-orders';
import type { Expression } from '../../syntax-tree';
import { BOOL, isBool, qualified, unqualified, UNSIGNED, VOID } from '../../types';
import { checkAssignable, constant, convert, promoted, shown } from '../conversions';
import { assign, cast, operate, update } from '../operations';
import type { Call } from './call';

export type Meaning = (call: Call) => Expression;

function load(call: Call, object: Expression): Expression {
  const type = unqualified(object.type);
  return { kind: 'comma', left: call.order('A load'), right: object, type, at: call.at };
}

function store(call: Call, target: Expression, value: Expression, order = call.order('A store')): Expression {
  return { kind: 'atomic-store', target, value: call.valueFor(target, value), order, type: VOID, at: call.at };
}

function exchange(call: Call, target: Expression, value: Expression): Expression {
  const type = unqualified(target.type);
  return call.inAnyOrder({ kind: 'exchange', target, value: call.valueFor(target, value), type, at: call.at });
}

/** GCC's forms have an argument that allows a spurious failure, and may take the new value by its address. */
export const compareExchange =
  (form: 'c11' | 'value' | 'address'): Meaning =>
  (call) => {
    const target = call.target();
    const expected = call.holderFor(target);
    checkAssignable(expected, expected.at);
    const value = call.valueFor(target, form === 'address' ? call.holderFor(target) : call.next());
    if (form !== 'c11') call.effects.push(call.next());
    call.effects.push(call.order(), call.order('A comparison that fails'));
    return { kind: 'compare-exchange', target, expected, value, gives: 'both', type: BOOL, at: call.at };
  };

export const compareAndSwap =
  (gives: 'found' | 'success'): Meaning =>
  (call) => {
    const target = call.target();
    const [expected, value] = [call.valueFor(target), call.valueFor(target)];
    const type = gives === 'found' ? unqualified(target.type) : BOOL;
    return { kind: 'compare-exchange', target, expected, value, gives, type, at: call.at };
  };

export const SIGNS = { add: '+', sub: '-', and: '&', or: '|', xor: '^', nand: '&' };

/** C11 adds elements to a pointer, and GCC's builtins add bytes. */
export const arithmetic =
  (operation: keyof typeof SIGNS, gives: 'old' | 'new', unit: 'elements' | 'bytes'): Meaning =>
  (call) => {
    const { at } = call;
    const written = call.target();
    const { type } = written;
    if (type.kind === 'record' || isBool(type))
      throw errors.type(written.at, `${quote(call.name)} needs an integer or a pointer, not ${shown(type)}.`);
    const countsBytes = type.kind === 'pointer' && unit === 'bytes';
    const target = countsBytes ? { ...written, type: qualified(UNSIGNED, { isAtomic: true }) } : written;
    const amount = countsBytes ? cast(UNSIGNED, call.next(), at) : call.next();
    const updated = update(SIGNS[operation], target, amount, at, gives === 'old');
    const value =
      operation === 'nand' ? convert(operate('^', updated.value, constant(-1, at), at), target.type) : updated.value;
    return call.inAnyOrder(convert({ ...updated, value }, type));
  };

export function fence(call: Call): Expression {
  const { at } = call;
  const condition = operate('==', promoted(call.order()), constant(SEQ_CST, at), at);
  const left: Expression = { kind: 'intrinsic', name: 'mfence', values: [], type: VOID, at };
  return { kind: 'choice', condition, left, right: cast(VOID, constant(0, at), at), type: VOID, at };
}

export function initialise(call: Call): Expression {
  const target = call.target();
  return into(call, { ...target, type: unqualified(target.type) }, call.next());
}

const into = ({ at, parser }: Call, holder: Expression, value: Expression): Expression =>
  cast(VOID, assign(holder, value, at, parser.diagnostics), at);

export function loadInto(call: Call): Expression {
  const object = call.object();
  return into(call, call.holderFor(object), load(call, object));
}

export function storeFrom(call: Call): Expression {
  const target = call.target();
  return store(call, target, call.holderFor(target));
}

export function exchangeInto(call: Call): Expression {
  const target = call.target();
  const value = call.holderFor(target);
  return into(call, call.holderFor(target), exchange(call, target, value));
}

export const releaseLock: Meaning = (call) =>
  store(call, call.target(), constant(0, call.at), constant(MEMORY_ORDERS.indexOf('release'), call.at));

export const loadValue: Meaning = (call) => load(call, call.object());
export const storeValue: Meaning = (call) => store(call, call.target(), call.next());
export const exchangeValue: Meaning = (call) => exchange(call, call.target(), call.next());
export const testAndSet: Meaning = (call) => exchange(call, call.flag(), constant(1, call.at));
export const clear: Meaning = (call) => store(call, call.flag(), constant(0, call.at));
export const signalFence: Meaning = (call) => cast(VOID, call.order(), call.at);

export const isLockFree =
  (sizeIn: (call: Call) => Expression): Meaning =>
  (call) => {
    const size = numberOf(sizeIn(call));
    if (size === undefined) throw errors.constant(call.at, `${quote(call.name)} needs a constant size.`);
    return constant(+[1, 2, 4].includes(size), call.at, BOOL);
  };
