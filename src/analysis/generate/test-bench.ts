import {
  allocateStorage,
  type BootImage,
  DEFAULT_CONFIG,
  Machine,
  type MachineConfig,
  REGISTER_COUNT,
  type Step,
  wordAddress,
} from '../../machine';
import { registersOf, type TestState, testState } from './test-format';

/** Far more than the longest test takes, with its walks and its store buffer. */
const MAX_STEPS = 1000;

export interface BenchRun {
  readonly end: TestState;
  readonly coreSteps: number;
  readonly interrupted: boolean;
}

export function imageOf(start: TestState, settings: Partial<MachineConfig>): BootImage {
  const bytesOf = (word: number): Uint8Array => Uint8Array.of(word, word >> 8, word >> 16, word >> 24);
  return {
    config: { ...DEFAULT_CONFIG, ...settings },
    segments: start.memory.map(([address, word]) => ({ address, bytes: bytesOf(word) })),
    cores: [{ running: true, registers: [...registersOf(start).entries()] }],
    input: new Uint8Array(),
    disk: [],
  };
}

/** Runs tests on the machine itself. With no store buffer and no cache, that is the oracle. */
export class TestBench {
  private readonly storage = allocateStorage({ capacityBytes: 1 << 20 });

  constructor(
    private readonly settings: Partial<MachineConfig> = { memory: 'sc', caches: 'off' },
    /** The first enabled step is the core's, so by default stores stay in the buffer for as long as they can. */
    private readonly choose: (steps: readonly Step[]) => Step = (steps) => steps[0]!,
  ) {}

  run(start: TestState): BenchRun {
    const machine = Machine.boot(imageOf(start, this.settings), { storage: this.storage });
    const addresses = new Set(start.memory.map(([address]) => address));
    let interrupted = false;
    let coreSteps = 0;
    machine.state.observer = (event) => {
      if (event.type === 'store' || event.type === 'rmw') addresses.add(wordAddress(event.address) >>> 0);
      interrupted ||= event.type === 'interrupt';
    };
    for (let taken = 0, steps = machine.enabled(); steps.length > 0 && taken < MAX_STEPS; taken++) {
      const step = this.choose(steps);
      if (machine.componentOf(step).kind === 'core') coreSteps++;
      machine.apply(step);
      steps = machine.enabled();
    }
    const registers = Array.from({ length: REGISTER_COUNT }, (_, id) => machine.cores[0]!.registers.get(id));
    const memory = [...addresses].sort((a, b) => a - b).map((at) => [at, machine.memory.peek(at)] as const);
    return { end: testState(registers, memory), coreSteps, interrupted };
  }
}
