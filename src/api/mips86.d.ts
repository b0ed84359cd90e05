// The public surface of the package, as docs/api.md describes it. It is shipped as it stands, so it imports nothing.
// Later releases may add fields, options and strings to the unions; they take nothing away.

/** Builds assembly, C or a litmus test, or the bytes of such a file or of an ELF program. Rejects with an `InputError` that has the diagnostics. */
export function assemble(source: string | Uint8Array, options?: AssembleOptions): Promise<Program>;

/** Takes a whole URL or its fragment. Rejects with an `InputError` if it is damaged or its source does not build. */
export function openLink(link: string): Promise<OpenedLink>;

/** A bad source, link, schedule or option. */
export class InputError extends Error {
  private constructor();
  /** Empty unless the source is at fault. */
  readonly diagnostics: readonly Diagnostic[];
}

export interface AssembleOptions {
  /** Each is `key=value`, as for `--machine`. */
  readonly machine?: readonly string[];
  /** Names, as for `--check`. */
  readonly checks?: readonly string[];
  /** The other files of a project, by their paths within it: sources, headers and data. No file of the host is read. */
  readonly files?: Readonly<Record<string, string | Uint8Array>>;
  /** The path of `source` within the project. The default is `main.s` or `main.c`. */
  readonly name?: string;
  /** Folders of the project, as for `-I`. */
  readonly includeFolders?: readonly string[];
  /** Each is `NAME` or `NAME=VALUE`, as for `-D`. */
  readonly defines?: readonly string[];
  /** The program's arguments, without its name. */
  readonly args?: readonly string[];
}

export interface Diagnostic {
  readonly severity: 'error' | 'warning' | 'note';
  /** The kind of mistake, such as `undefined` or `range`. docs/source-files.md lists them. */
  readonly code: string;
  /** Present if the program has several files. */
  readonly file?: string;
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

export interface Program {
  readonly source: string;
  /** The other files of a project: text, or bytes if they are not text. */
  readonly files: Readonly<Record<string, string | Uint8Array>>;
  readonly warnings: readonly Diagnostic[];
  /** The words of `.text`, as `asm --hex` prints them. */
  readonly words: readonly number[];
  /** Addresses by name. Where files of a project share a name, it is the main file's, and each is also `file:name`. */
  readonly labels: Readonly<Record<string, number>>;
  /** A new machine, before its first step. */
  start(options?: StartOptions): Run;
  /** Searches every interleaving. */
  explore(options?: ExploreOptions): Promise<ExploreResult>;
  /** A link to the state after `schedule`. Throws an `InputError` if that does not apply. */
  link(options?: LinkOptions): string;
}

export interface OpenedLink {
  /** Built with the link's settings and checks. */
  readonly program: Program;
  readonly machine: readonly string[];
  readonly checks: readonly string[];
  /** Undone steps included. */
  readonly schedule: string;
  /** How many of them had been taken. */
  readonly position: number;
}

export interface LinkOptions {
  readonly schedule?: string;
  /** Where the page is served; `http://localhost:8086/` by default. */
  readonly base?: string;
}

export interface StartOptions {
  /** Standard input, which `finish` hands over a line at a time. By default it is empty. */
  readonly input?: string | Uint8Array;
}

/** `step` and `finish` go on from where the run is, in the order of their calls. */
export interface Run {
  /** The names of the steps that can be taken now. */
  enabled(): string[];
  /** Follows a schedule through any violations. If a step is not enabled it rejects, and those before it stay taken. */
  step(schedule: string, options?: StepOptions): Promise<RunResult>;
  /** Lets a scheduler go on until the state is final or has a violation. */
  finish(options?: FinishOptions): Promise<RunResult>;
  /** The word at a label or a physical address, as all cores see it: store buffers are not consulted. */
  readWord(place: string | number): number;
}

export interface StepOptions {
  /** The most steps that the whole run may have; 100,000,000 by default. */
  readonly maxSteps?: number;
}

export interface FinishOptions extends StepOptions {
  /** Chooses steps at random from this seed, instead of in turn. */
  readonly seed?: number;
}

export interface ExploreOptions {
  /** 12,000,000 by default. */
  readonly maxStates?: number;
  /** Stops at the first violation. */
  readonly first?: boolean;
  /** An `AbortSignal`. The search then ends with what it has found, and the limit `cancelled`. */
  readonly signal?: { readonly aborted: boolean };
}

/** Unsigned words by their names in the source, and `output` as text if it is observed. */
export type Values = Readonly<Record<string, number | string>>;

export interface Violation {
  /** `never`, `undefined`, `fault`, `stuck`, or the name of a check. */
  readonly kind: string;
  /** Which of a check's rules it breaks. */
  readonly rule?: string;
  /** For people. Its wording may change. */
  readonly message: string;
  /** Present with `line` if the program has several files. */
  readonly file?: string;
  readonly line?: number;
}

export interface Check {
  readonly name: string;
  /** Only a complete search says `holds`. */
  readonly verdict: 'holds' | 'held' | 'violated' | 'premise-broken';
  /** Present if the verdict is only for the values that the check has tried. */
  readonly sampled?: true;
  /** Those that are broken. */
  readonly premises: readonly Violation[];
}

export interface Condition<Holds> {
  readonly quantifier: 'exists' | 'not-exists' | 'forall';
  readonly text: string;
  readonly holds?: Holds;
}

export interface Core {
  readonly pc: number;
  readonly gpr: readonly number[];
  readonly hi: number;
  readonly lo: number;
  readonly spr: Readonly<Record<string, number>>;
  /** With coprocessor 1: the words in `$f0` to `$f31`, and its eight flags. A double has its low word in the even register. */
  readonly fpr?: readonly number[];
  readonly fcc?: readonly boolean[];
  /** Such as `ready`, `halted` or `fault`. */
  readonly status: string;
  readonly exitCode?: number;
}

/** What `mips86 run --json` prints. Words are unsigned. */
export interface RunResult {
  /** `limit` if the run could go on, or has filled the machine's memory or the room for output. */
  readonly stop: 'final' | 'limit' | 'violation';
  readonly steps: number;
  /** The whole run, input included. */
  readonly schedule: string;
  readonly output: string;
  readonly cores: readonly Core[];
  readonly values: Values;
  /** All that the run has met, each with the number of steps taken by then. */
  readonly violations: readonly (Violation & { readonly step: number })[];
  readonly warnings: readonly {
    readonly rule: string;
    readonly message: string;
    readonly step: number;
    readonly file?: string;
    readonly line?: number;
  }[];
  /** Present if any check is on. */
  readonly checks?: readonly Check[];
  /** Present if the source has one. It has `holds` in a final state. */
  readonly condition?: Condition<boolean>;
}

export interface Outcome {
  readonly values: Values;
  /** Whether it satisfies the source's condition, if there is one. */
  readonly satisfies?: boolean;
  /** Leads to it. Absent if the run is too long, or the search was cancelled. */
  readonly schedule?: string;
}

/** What `mips86 explore --json` prints, without `file`. */
export interface ExploreResult {
  /** If false, what is not listed may still be possible. */
  readonly complete: boolean;
  /** Why it is incomplete. */
  readonly limit?: 'states' | 'depth' | 'memory' | 'storage' | 'outcomes' | 'cancelled' | 'found';
  /** Depends on the release's reductions. */
  readonly states: number;
  readonly outcomes: readonly Outcome[];
  readonly violations: readonly (Violation & { readonly schedule?: string })[];
  /** Some store found its buffer full, so a larger buffer may allow more. */
  readonly bufferFilled: boolean;
  readonly checks?: readonly Check[];
  /** `holds` is `null` if the search could not tell. */
  readonly condition?: Condition<boolean | null>;
}
