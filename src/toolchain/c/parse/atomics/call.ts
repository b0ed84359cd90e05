// Checks and converts the arguments of an atomic function.
import { errors } from '../../../diagnostics';
import { quote } from '../../../wording';
import { numberOf } from '../../constants';
import { MEMORY_ORDERS, type MemoryOrder, SEQ_CST } from '../../memory-orders';
import type { Token } from '../../preprocess/token';
import type { Expression } from '../../syntax-tree';
import { alignmentOf, BOOL, qualified, sizeOf, unqualified } from '../../types';
import { assigned, checkAssignable, constant, scalar, shown, valueOf } from '../conversions';
import { dereference } from '../operations';
import type { Parser } from '../parser';
import { checkCanBeAtomic } from './types';

const FORBIDDEN_ORDERS = {
  'A load': ['release', 'acq_rel'],
  'A store': ['consume', 'acquire', 'acq_rel'],
  'A comparison that fails': ['release', 'acq_rel'],
} as const satisfies Record<string, readonly MemoryOrder[]>;

/** C11 leaves such a call undefined, and GCC compiles it with a warning. */
function mistakeIn(order: number, user?: keyof typeof FORBIDDEN_ORDERS): string | undefined {
  const name = MEMORY_ORDERS[order];
  if (!name) return `${order} is not a memory order.`;
  return user && FORBIDDEN_ORDERS[user].some((each) => each === name)
    ? `${user} cannot have the order ${name}.`
    : undefined;
}

/** The arguments of one call, which are taken in turn. */
export class Call {
  /** Orders that are not constants, and other arguments that count only for their effects. */
  readonly effects: Expression[] = [];
  private taken = 0;

  constructor(
    readonly parser: Parser,
    readonly at: Token,
    readonly name: string,
    private readonly values: readonly Expression[],
  ) {}

  next(): Expression {
    return this.values[this.taken++]!;
  }

  private address(): Expression {
    const pointer = valueOf(this.next());
    if (pointer.type.kind === 'pointer') return pointer;
    throw errors.type(pointer.at, `${quote(this.name)} needs an address here, not ${shown(pointer.type)}.`);
  }

  /** What the next argument points to. For `&x` that is `x` itself, which may be in a register. */
  pointee(): Expression {
    const pointer = this.address();
    return pointer.kind === 'address' && !/array|function/.test(pointer.operand.type.kind)
      ? pointer.operand
      : dereference(pointer, pointer.at);
  }

  /** The same as an atomic object, whether or not it is declared as one. */
  object(): Expression {
    const object = this.pointee();
    const { type, at } = object;
    checkCanBeAtomic(type, at);
    if (alignmentOf(type) < sizeOf(type))
      throw errors.alignment(at, `${shown(type)} is not aligned to its ${sizeOf(type)} bytes. Declare it _Atomic.`);
    return { ...object, type: qualified(type, { isAtomic: true }) };
  }

  /** An object that the operation changes. */
  target(): Expression {
    const target = this.object();
    checkAssignable(target, target.at);
    return target;
  }

  /** The byte that GCC's `__atomic_test_and_set` and `__atomic_clear` work on. */
  flag(): Expression {
    const operand = this.address();
    return { kind: 'dereference', operand, type: qualified(BOOL, { isAtomic: true }), at: operand.at };
  }

  valueFor({ type }: Expression, value = this.next()): Expression {
    return assigned(value, unqualified(type), this.parser.diagnostics);
  }

  /** What the next argument points to, which holds a value of the object. */
  holderFor({ type }: Expression): Expression {
    const holder = this.pointee();
    if (sizeOf(holder.type) !== sizeOf(type) || (holder.type.kind === 'record') !== (type.kind === 'record'))
      throw errors.type(
        holder.at,
        `Expected the address of ${shown(unqualified(type))}, not of ${shown(holder.type)}.`,
      );
    return holder;
  }

  /** A function that takes none is seq_cst. */
  order(user?: keyof typeof FORBIDDEN_ORDERS): Expression {
    const given = this.taken < this.values.length ? scalar(this.next(), 'A memory order') : constant(SEQ_CST, this.at);
    const number = numberOf(given);
    const mistake = number === undefined ? undefined : mistakeIn(number, user);
    if (mistake) this.parser.diagnostics.warn('order', given.at, `${mistake} It is taken as seq_cst.`);
    else this.parser.usesWeakOrders ||= number !== SEQ_CST;
    return number === undefined ? given : constant(mistake ? SEQ_CST : number, given.at);
  }

  /** Gives the operation, whose code is the same for every order. */
  inAnyOrder(operation: Expression, user?: keyof typeof FORBIDDEN_ORDERS): Expression {
    this.effects.push(this.order(user));
    return operation;
  }
}
