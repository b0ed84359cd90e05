import type { Command } from 'commander';
import { deriveLowSet, describeWitness } from '../checks';
import { listed } from '../debugger';
import type { MachineConfig } from '../machine';
import { readOverride } from '../toolchain';
import { InputError, print } from './exit';
import { repeatable } from './options';

interface FlowsOptions {
  readonly machine?: readonly string[];
  readonly json?: boolean;
}

function settingsIn(overrides: readonly string[]): Partial<MachineConfig> {
  const settings = overrides.map(readOverride).map((setting) => {
    if (typeof setting === 'string') throw new InputError(`mips86: ${setting}`);
    if (setting.key !== 'flaw' && setting.key !== 'isa')
      throw new InputError(`mips86: flows takes only the settings flaw and isa, not ${setting.key}.`);
    return [setting.key, setting.value];
  });
  return Object.fromEntries(settings) as Partial<MachineConfig>;
}

export function addFlowsCommand(cli: Command): void {
  cli
    .command('flows')
    .description('derive which registers user code can learn about, with a witness for each')
    .option('--machine <key=value>', 'set flaw or isa (repeatable)', repeatable)
    .option('--json', 'print one line of JSON')
    .action(({ machine = [], json }: FlowsOptions) => {
      const result = deriveLowSet(settingsIn(machine));
      const width = Math.max(...result.low.map(({ name }) => name.length));
      const lines = [
        'Besides the pc, the mode and its own memory, user code can learn about:',
        ...result.low.map(({ name, witness }) => `  ${name.padEnd(width)}  ${describeWitness(witness)}`),
        ...(result.high.length > 0 ? [`No flow found in ${result.trials} trials from ${listed(result.high)}.`] : []),
      ];
      print(`${json ? JSON.stringify(result) : lines.join('\n')}\n`);
    });
}
