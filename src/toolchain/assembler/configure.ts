// Decides the machine: the defaults, then the `.machine` lines, then the overrides.
import { DEFAULT_CONFIG, type MachineConfig, MAX_CORES, platformOf } from '../../machine';
import { errors, FatalError, type Span } from '../diagnostics';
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
    if (value.some((token) => token.kind === 'name' && !symbols.has(token))) return undefined;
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

type GivenSetting = Setting & { readonly at: Span };

/** Lays the settings over the defaults of the platform that they choose. */
function settle({ diagnostics, dialect }: Unit, cores: number, given: readonly GivenSetting[]): MachineConfig {
  const chosen = Object.fromEntries([...dialect.settings, ...given].map(({ key, value }) => [key, value]));
  const config = { ...DEFAULT_CONFIG, cores, ...chosen };
  if (config.platform !== dialect.platform) {
    const at = given.findLast(({ key }) => key === 'platform')?.at ?? diagnostics.start;
    throw new FatalError(
      'setting',
      at,
      `platform=${config.platform} is only for assembly. C and litmus tests run on mips86.`,
    );
  }
  const { lacks, singleCore } = platformOf(config);
  for (const { key, at } of given) {
    if (lacks.includes(key)) diagnostics.error('setting', at, `platform=${config.platform} has no setting ${key}.`);
  }
  return { ...config, ...(config.cores === 1 && singleCore), ...chosen };
}

export function configure(unit: Unit, overrides: readonly string[]): Configuration {
  const { diagnostics } = unit;
  const errorsBefore = diagnostics.errorCount;
  const coreLines = readCoreLines(unit);
  const given: GivenSetting[] = [];
  for (const tokens of unit.statementsOf('machine').flatMap(({ rest }) => splitSettings(rest))) {
    const setting = diagnostics.attempt(() => parseSetting(unit, tokens));
    if (setting) given.push({ ...setting, at: spanOf(tokens) });
  }
  const geometryAt = given.findLast(({ key }) => GEOMETRY_KEYS.includes(key))?.at ?? diagnostics.start;
  for (const setting of overrides.map(readOverride)) {
    if (typeof setting !== 'string') given.push({ ...setting, at: diagnostics.start });
  }
  const config = settle(unit, Math.max(0, ...coreLines.keys()) + 1, given);

  for (const [core, { at }] of coreLines)
    if (core >= config.cores) diagnostics.error('core', at, noSuchCore(core, config.cores));
  const coresKnown = diagnostics.errorCount === errorsBefore;
  const problem = geometryProblem(config);
  if (problem) diagnostics.error('setting', geometryAt, problem);
  return { config, coreLines, coresKnown };
}
