import { expose } from 'comlink';
import { loadLanguage, loadPlatformAndWords, loadSourceLevel, needLanguage } from '../debugger';
import { loadJit } from '../machine';
import { type LanguageHint, loadOnDemand, type Overrides } from '../toolchain';
import { holdLifeline } from './lifeline';
import type { MachineApi } from './machine-protocol';
import { MachineServer } from './machine-server';
import type { PastApi } from './past-protocol';
import type { PastServer } from './past-server';

let server: MachineServer;
let language: LanguageHint | undefined;
let past: PastServer | undefined;

/** If stepping by statement cannot be loaded, a C program is stepped by line. */
const prepareToDebug = (source: string, overrides: Overrides): Promise<void> =>
  loadOnDemand(source, overrides, loadSourceLevel);

holdLifeline();
expose({
  connect: (shared, capacityBytes) => void (server = new MachineServer(shared, capacityBytes)),
  async send(command) {
    if (command.type === 'open') {
      ({ language } = command.scenario);
      await prepareToDebug(command.scenario.source, command.scenario);
    }
    if (command.type === 'edit') await prepareToDebug(command.source, { ...command, language });
    // The list of stops needs the same code, and says so if it cannot be loaded.
    if (command.type === 'stops' && needLanguage(command.stops)) await loadLanguage().catch(() => undefined);
    // Whatever takes long goes on with `work`.
    if (command.type === 'run' || command.type === 'work') await loadJit().catch(() => undefined);
    if (/^run|-core/.test(command.type) && server.workbench.session?.machine.host?.equipment)
      server.pacer ??= new (await import('../debugger/real-time/pacer')).Pacer(() => performance.now());
    let built = server.workbench.assemble(command);
    if (built?.program?.checks.length) built = (await import('../checks/all-checks')).withChecks(built);
    if (built?.program) await loadPlatformAndWords(built.program.image.config);
    const frame = server.send(command, built);
    past?.keepOnly(server.workbench.session);
    return frame;
  },
  async workOn(query) {
    const [{ PastServer }] = await Promise.all([import('./past-server'), loadJit()]);
    return (past ??= new PastServer()).workOn(query, server.workbench.session);
  },
} satisfies MachineApi & PastApi);
