// All that other layers may use of this one.
export { buildOnDemand, loadOnDemand } from './build-on-demand';
export { build } from './build';
export { CHECK_SUMMARIES, needsMmu } from './check-names';
export { decodeText, isElf, placeOf, type TextPosition } from './decode-text';
export {
  type Diagnostic,
  diagnostic,
  Diagnostics,
  errors,
  FatalError,
  fileStart,
  isSameLine,
  lineName,
  type Located,
  located,
  onLine,
  SourceError,
  type SourceLine,
  type Span,
} from './diagnostics';
export { checkOverrides, prepareToBuild } from './front-ends';
export { MAX_PROJECT_BYTES, MAX_PROJECT_FILES } from './limits';
export type {
  Atom,
  BuildResult,
  CodeSpan,
  Comparison,
  Condition,
  Label,
  Location,
  NamedLocation,
  Overrides,
  Program,
  Question,
} from './program';
export { allowedValues, geometryProblem, readOverride, type SettingKey } from './settings';
export { didYouMean } from './suggest';
export { either, hexDigits, hexWord, NAME_MARS, plural, quote } from './wording';

export { Symbols } from './assembler/symbols';

export type { Partition } from './assembler/directives/partitions';
export type { Marked, Secrecy, Secret } from './assembler/directives/secrets';

export {
  type GhostData,
  type GhostExpression,
  type GhostOperator,
  type GhostRange,
  type GhostStatement,
  type GhostVariable,
  type Reading,
  readingsIn,
  type Region,
  type Transfer,
  type TransferKind,
  type WordClass,
} from './assembler/ghost/ghost-data';

export type {
  CInfo,
  DebugField,
  DebugFunction,
  DebugLocal,
  DebugStatement,
  DebugType,
  FenceSite,
  Home,
  TypeId,
} from './c/debug-info';
export { hintIn, isC, type LanguageHint } from './c/detect';
export { isComparison, isDivision, operatorFor, OPERATORS } from './c/operators';
export type { IntrinsicName } from './c/syntax-tree';

export { HEADERS } from './c/library/headers';

export { KEYWORDS, REFUSED_KEYWORDS } from './c/parse/keywords';
export { PRECEDENCE } from './c/parse/precedence';

export { tokenize } from './c/preprocess/lexer';

export { bytesIn, type Data, ITEM_BYTES, type Lookup, numberIn } from './cases/data';
export { labelIn, setUpCase } from './cases/set-up';
export { caseRegister, type CaseStatement, readCaseStatements } from './cases/statements';

export { atomsOf, COMPARISONS, holds, locationsAtEnd, locationsIn, truthsOf } from './conditions/evaluate';
export { COMPARISON_SIGNS, readComparison, readRegister, type Scope } from './conditions/parse';
export { survivesSwap } from './conditions/swap';

export { disassemble } from './disassembler/disassemble';
export { listingLines, type MachineWord, machineWordsOf, textWords } from './disassembler/listing';

export { type Definition, definitionOf, definitionsIn, nameAt } from './editing/definitions';
export { DIRECTIVES, PSEUDO_INSTRUCTIONS, type VocabularyEntry } from './editing/vocabulary';

export {
  type CvmDescription,
  type GuestDescription,
  hasProcesses,
  PRIMITIVE_NAMES,
  type PrimitiveName,
  type ProcessKernel,
} from './kernel/description';
export { topicLacking } from './kernel/topics';

export { insertLitmusFences } from './litmus/fence-edit';
export { herdBlock } from './litmus/herd-output';
export { isLitmus } from './litmus/detect';

export { withSources } from './project/build-project';
export { baseNameOf, bytesOf, folderOf, isCodeName, normalPath, projectFile, sizeOf, textOf } from './project/files';
export { candidatesFor, folded, inclusionsIn } from './project/includes';
export { mainFileOf, type Project, type ProjectFile, projectOf, type ProjectSettings } from './project/project';
export {
  globalNamesIn,
  includedBy,
  isBystander,
  isCFile,
  isHiddenPath,
  isSourceName,
  mainCandidates,
  mainIn,
  outermostOf,
  sourcesOf,
} from './project/roles';

export { Cursor } from './syntax/cursor';
export { type Expression, literal, parseExpression, readExpression } from './syntax/expression';
export { splitLines, statementsIn } from './syntax/lexer';
export { quotedBytes } from './syntax/literals';
export { BINARY_OPERATORS, PREFIX_OPERATORS } from './syntax/operators';
export { addedRegisterNamed, gprNamed, gprOf, isDollarRegister, otherRegisterNamed } from './syntax/registers';
export { is, refuseInvalid, spell, type Token, type Tokens } from './syntax/token';
