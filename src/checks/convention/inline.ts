// What inline assembly must leave as the C around it expects: Definition 8.1 of Tsyban's thesis.
import type { CheckContext } from '../../debugger';
import { type Core, GPR, type Instruction } from '../../machine';
import { hexWord } from '../../toolchain';
import type { InlineBlock } from './authors';
import type { Frames } from './notes';
import type { Sentences } from './sentences';

export class InlineRules {
  constructor(
    private readonly context: CheckContext,
    private readonly core: Core,
    private readonly frames: Frames,
    private readonly sentences: Sentences,
  ) {}

  /** The instruction at `address` and `pc` has run. `leader` is that instruction, or the branch whose delay slot it is. */
  follow(block: InlineBlock | undefined, leader: Instruction, address: number, pc: number): void {
    const { core, frames, context, sentences } = this;
    const sp = core.registers.get(GPR.sp);
    if (block === undefined) return void (frames.bodySp = sp);
    const next = (address + core.pc - pc) >>> 0;
    const isCall = (leader.kind === 'jump' || leader.kind === 'branch') && leader.writes.length > 0;
    if ((next >= block.start && next < block.end) || leader.kind === 'eret' || (isCall && next !== block.end)) return;
    // In a marked thread switch, the frame is another's by now.
    if (context.program.checkData.switches?.some((marked) => marked >= block.start && marked < block.end)) return;
    if (next !== block.end) {
      const deed = `jumps to ${context.names.codePlace(next)}, but it must leave at its end`;
      context.report(sentences.inline(address, deed, 'leaves'));
    } else if (sp !== frames.bodySp) {
      const deed = `ends with $sp = ${hexWord(sp)}, but the C around it needs ${hexWord(frames.bodySp)}`;
      context.report(sentences.inline(address, deed, 'sp'));
    }
  }

  /** Of the stack above `$sp`, it may write only the variables of its own function. */
  store({ within }: InlineBlock, at: number, virtual: number): void {
    const { frames, context } = this;
    const offset = (virtual - frames.bodySp) | 0;
    const outermost = frames.value(frames.at(0).kind === 'start' ? 0 : Math.min(frames.top, 1), GPR.sp);
    if (offset < 0 || virtual >>> 0 >= outermost >>> 0) return;
    const { types } = context.program.c!;
    const isVariable = within.locals.some(
      ({ home, type }) => home.kind === 'frame' && offset >= home.offset && offset < home.offset + types[type]!.size,
    );
    if (isVariable) return;
    const owner = offset < within.frameSize ? `holds no variable of ${within.name}` : "is in a caller's frame";
    context.report(this.sentences.inline(at, `writes the stack word at ${hexWord(virtual)}, which ${owner}`, 'store'));
  }
}
