// Decides the machine: the defaults, then the `.machine` lines, then the overrides.
import { DEFAULT_CONFIG, type MachineConfig, MAX_CORES } from '../../machine';
import { errors } from '../diagnostics';
import { GEOMETRY_KEYS, geometryProblem, readOverride, readSetting, type Setting } from '../settings';
import { parseExpression } from '../syntax/expression';
import { is, refuseInvalid, spanOf, spell, type Tokens } from '../syntax/token';
import { plural, quote } from '../wording';
import type { CoreItem, Unit } from './unit';

export interface Configuration {
  readonly config: MachineConfig;
  /** The `.core` line of each core that has one. */
  readonly coreLines: ReadonlyMap<number, CoreItem>;
  /** False after a mistake that may have left `config.cores` too low. */
  readonly coresKnown: boolean;
}

/** Splits before each key: the unspaced run of tokens in front of an `=`. */
function splitSettings(written: Tokens): Tokens[] {
  const tokens = written.flatMap((token, i) =>
    is(token, ',') ? [] : is(written[i - 1], ',') ? { ...token, spaced: true } : token,
  );
  const starts = [0];
  let wordStart = 0;
  tokens.forEach((token, index) => {
    if (!is(token, '=')) wordStart = token.spaced ? index : wordStart;
    else if (wordStart > starts.at(-1)!) starts.push(wordStart);
  });
  return starts.map((start, index) => tokens.slice(start, starts[index + 1])).filter((setting) => setting.length > 0);
}

function parseSetting({ symbols }: Unit, tokens: Tokens): Setting {
  refuseInvalid(tokens);
  const equals = tokens.findIndex((token) => is(token, '='));
  const value = tokens.slice(equals + 1);
  if (equals < 1 || value.length === 0) {
    throw errors.syntax(spanOf(tokens), `Expected key=value, such as memory=sc, but found ${quote(spell(tokens))}.`);
  }
  const setting = readSetting(spell(tokens.slice(0, equals)), spell(value), () => {
    if (value.some(({ kind, symbol }) => kind === 'name' && !symbols.has(symbol))) return undefined;
    const expression = parseExpression(value);
    return symbols.usesLabel(expression) ? undefined : symbols.evaluate(expression);
  });
  if (typeof setting === 'string') throw errors.setting(spanOf(tokens), setting);
  return setting;
}

export const noSuchCore = (core: number, cores: number): string =>
  `There is no core ${core}: the machine has ${plural(cores, 'core')}, numbered from 0.`;

function readCoreLines({ items, symbols, diagnostics }: Unit): Map<number, CoreItem> {
  const lines = new Map<number, CoreItem>();
  for (const item of items) {
    if (item.kind !== 'core') continue;
    for (const expression of item.numbers) {
      diagnostics.attempt(() => {
        if (symbols.usesLabel(expression))
          throw errors.constant(expression.at, 'A core number cannot depend on a label.');
        const core = symbols.within(expression, 0, MAX_CORES - 1, 'A core number');
        const earlier = lines.get(core);
        if (earlier) throw errors.duplicate(expression.at, [`Core ${core} already starts on line `, earlier.at, '.']);
        lines.set(core, item);
      });
    }
  }
  return lines;
}

export function configure(unit: Unit, overrides: readonly string[]): Configuration {
  const { diagnostics } = unit;
  const errorsBefore = diagnostics.errorCount;
  const coreLines = readCoreLines(unit);
  let config = { ...DEFAULT_CONFIG, cores: Math.max(0, ...coreLines.keys()) + 1 };
  let geometryAt = unit.diagnostics.start;
  for (const tokens of unit.statementsOf('machine').flatMap(({ rest }) => splitSettings(rest))) {
    const setting = diagnostics.attempt(() => parseSetting(unit, tokens));
    if (!setting) continue;
    config = { ...config, [setting.key]: setting.value };
    if (GEOMETRY_KEYS.includes(setting.key)) geometryAt = spanOf(tokens);
  }
  for (const setting of overrides.map(readOverride)) {
    if (typeof setting !== 'string') config = { ...config, [setting.key]: setting.value };
  }

  for (const [core, { at }] of coreLines)
    if (core >= config.cores) diagnostics.error('core', at, noSuchCore(core, config.cores));
  const coresKnown = diagnostics.errorCount === errorsBefore;
  const problem = geometryProblem(config);
  if (problem) diagnostics.error('setting', geometryAt, problem);
  return { config, coreLines, coresKnown };
}
