// The two common cases of CallStack.jump, as compiled code: a call out to JavaScript costs more than a short function.
import { type CallStack, FRAME, MAX_DEPTH } from '../call-stack';
import { PAGE_WORDS } from '../memory-map';
import { placeIn } from './memory-routines';
import { block, type Code, goTo, goToIf, load, type Local, op, store, type Value } from './wasm';

interface Jump {
  readonly isCall: boolean;
  readonly resume: number;
  readonly site: number;
  readonly target: Value;
  readonly sp: Value;
}

/** Pushes a frame, or pops one that fits exactly. Anything else runs `otherwise`. */
export function trackJump(
  { frames, depths, current }: CallStack,
  { isCall, resume, site, target, sp }: Jump,
  [level, index, place]: readonly [Local, Local, Local],
  otherwise: Code,
): Code {
  const thread = load(4 * current.index);
  const depth = load(op.shl(thread, 2), 4 * depths.start);
  const setDepth = (value: Value): Code => store(op.shl(thread, 2), 4 * depths.start, value);
  const word = (field: number): Value => load(place.get, 4 * field);
  const fill = (tag: Value, resume: Value, entry: Value, owner: Value): Code => [
    store(place.get, 4 * FRAME.tag, tag),
    store(place.get, 4 * FRAME.resume, resume),
    store(place.get, 4 * FRAME.entry, entry),
    store(place.get, 4 * FRAME.owner, owner),
  ];
  const giveUpIf = (test: Value): Code => goToIf(test, 'unusual');
  return block(
    'tracked',
    block(
      'unusual',
      level.set(isCall ? depth : op.sub(depth, 1)),
      giveUpIf(op.isZero(op.ltU(level.get, MAX_DEPTH))),
      index.set(op.shl(op.add(op.shl(thread, Math.log2(MAX_DEPTH)), level.get), Math.log2(FRAME.words))),
      place.set(placeIn(frames, index.get)),
      // A place in the zero page means that no storage has been allocated for this frame yet.
      giveUpIf(op.ltU(place.get, 4 * PAGE_WORDS)),
      isCall
        ? [fill(site | FRAME.call, resume, target, sp), setDepth(op.add(level.get, 1))]
        : [
            giveUpIf(op.isZero(op.and(word(FRAME.tag), FRAME.call))),
            giveUpIf(op.or(op.ne(word(FRAME.resume), target), op.ne(word(FRAME.owner), sp))),
            fill(0, 0, 0, 0),
            setDepth(level.get),
          ],
      goTo('tracked'),
    ),
    otherwise,
  );
}
