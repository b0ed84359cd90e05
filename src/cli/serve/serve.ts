import type { Command } from 'commander';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import { InputError, print, report } from '../exit';
import { wholeNumber } from '../options';
import { ISOLATION_HEADERS } from './isolation-headers';
import { DEFAULT_PORT } from './page-address';

async function serve(port: number | undefined): Promise<void> {
  const page = fileURLToPath(new URL(/* @vite-ignore */ '../page', import.meta.url));
  if (!existsSync(page)) throw new InputError('mips86: the page has not been built; run "npm run build"');
  // Loaded here, so that the other commands start without them.
  const [{ createServer }, { default: sirv }] = await Promise.all([import('node:http'), import('sirv')]);
  // `dev` looks files up on each request, so a rebuild needs no restart.
  const files = sirv(page, { dev: true, etag: true });
  const server = createServer((request, response) => {
    for (const [name, value] of Object.entries(ISOLATION_HEADERS)) response.setHeader(name, value);
    files(request, response);
  });
  const listen = (at: number): Promise<unknown> => once(server.listen(at, '127.0.0.1'), 'listening');
  try {
    await listen(port ?? DEFAULT_PORT);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const problem = code === 'EADDRINUSE' ? `port ${port ?? DEFAULT_PORT} is in use` : message;
    if (port !== undefined) throw new InputError(`mips86: ${problem}; choose another with --port`);
    report(`mips86: ${problem}; taking a free one`);
    await listen(0);
  }
  try {
    print(`http://localhost:${(server.address() as AddressInfo).port}/\n`);
    report('Open that address in a browser. Ctrl-C stops the server.');
  } catch (error) {
    server.close();
    throw error;
  }
}

export function addServeCommand(cli: Command): void {
  cli
    .command('serve', { isDefault: true })
    .description('serve the page on this computer only (the default command)')
    .option('--port <number>', `the port; 0 takes a free one (default: ${DEFAULT_PORT})`, wholeNumber(0, 65535))
    .allowExcessArguments()
    .action(({ port }: { port?: number }, { args: [word] }: Command) => {
      // As the default command it also gets every word that is no command.
      if (word === undefined) return serve(port);
      const commands = cli.commands.map((command) => command.name()).join(', ');
      throw new InputError(`mips86: "${word}" is not a command; the commands are ${commands}`);
    });
}
