// The console services, for the interpreter.
import { MIPS86_MAP } from '../../../machine';
import { SERVICE } from '../services';
import { alignUp } from '../types';
import { Fault, Unsupported, type World } from './world';

/** The input is what the file gives, and it is closed. */
export function serve(world: World, core: number, service: number, argument: number, input: Uint8Array): number {
  const print = (text: string): number => ((world.output += text), service);
  switch (service) {
    case SERVICE.printInteger:
      return print(String(argument));
    case SERVICE.printString:
      return print(world.memory.text(argument));
    case SERVICE.printCharacter:
      return print(String.fromCharCode(argument & 0xff));
    case SERVICE.printUnsigned:
      return print(String(argument >>> 0));
    case SERVICE.allocate: {
      const block = world.heapEnd;
      if (argument < 0 || block + argument > MIPS86_MAP.heap.end) throw new Fault('the heap is full');
      world.heapEnd = alignUp(block + argument, 4);
      return block;
    }
    case SERVICE.exit:
    case SERVICE.exitWithCode:
      return (world.stacks[core]!.length = 0);
    case SERVICE.readCharacter:
      return world.inputTaken < input.length ? input[world.inputTaken++]! : -1;
    default:
      throw new Unsupported(`it uses service ${service}`);
  }
}
