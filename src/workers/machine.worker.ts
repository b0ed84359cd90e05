import { expose } from 'comlink';
import { loadLanguage, needLanguage } from '../debugger/stops/language';
import { loadSourceLevel } from '../debugger/stops/source-level';
import { loadJit } from '../machine/jit/loader';
import { loadLitmusTranslator, prepareToBuild } from '../toolchain/build-on-demand';
import { isC, type LanguageHint } from '../toolchain/c/detect';
import { MAX_SOURCE_CHARACTERS } from '../toolchain/limits';
import { isLitmus } from '../toolchain/litmus/lexer';
import { splitLines } from '../toolchain/syntax/lexer';
import { holdLifeline } from './lifeline';
import type { MachineApi } from './machine-protocol';
import { MachineServer } from './machine-server';
import type { PastApi } from './past-protocol';
import type { PastServer } from './past-server';

let server: MachineServer;
let language: LanguageHint | undefined;
let past: PastServer | undefined;

/** Loads what only litmus files or C need. If stepping by statement cannot be loaded, the program is stepped by line. */
async function prepareToDebug(source: string, language?: LanguageHint): Promise<void> {
  if (source.length > MAX_SOURCE_CHARACTERS) return;
  const lines = splitLines(source);
  if (isLitmus(lines)) await loadLitmusTranslator().catch(() => undefined);
  else if (isC(lines, language))
    await Promise.all([prepareToBuild(source, { language }), loadSourceLevel().catch(() => undefined)]);
}

holdLifeline();
expose({
  connect: (shared, capacityBytes) => void (server = new MachineServer(shared, capacityBytes)),
  async send(command) {
    if (command.type === 'open') await prepareToDebug(command.scenario.source, (language = command.scenario.language));
    if (command.type === 'edit') await prepareToDebug(command.source, language);
    // The list of stops needs the same code, and says so if it cannot be loaded.
    if (command.type === 'stops' && needLanguage(command.stops)) await loadLanguage().catch(() => undefined);
    // Whatever takes long goes on with `work`.
    if (command.type === 'run' || command.type === 'work') await loadJit().catch(() => undefined);
    let built = server.workbench.assemble(command);
    if (built?.program?.checks.length) built = (await import('../checks/all-checks')).withChecks(built);
    const frame = server.send(command, built);
    past?.keepOnly(server.workbench.session);
    return frame;
  },
  async workOn(query) {
    const [{ PastServer }] = await Promise.all([import('./past-server'), loadJit()]);
    return (past ??= new PastServer()).workOn(query, server.workbench.session);
  },
} satisfies MachineApi & PastApi);
