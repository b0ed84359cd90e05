import * as z from 'zod/mini';
import type { LanguageHint, Overrides, Project } from '../../toolchain';
import type { Stops } from '../stops/stops';
import { STOP_LISTS } from './stored-stops';

/** What a student's source and steps are an attempt at, and the help that went into them. */
export interface AttemptRecord {
  /** The lesson as it was given. Absent if the source is still that text. */
  readonly lesson?: string;
  /** The page has supplied the steps or the code that the lesson asks for. */
  readonly helped?: boolean;
  /** How many hints have been read. */
  readonly hints?: number;
  /** The lesson itself was being edited, so the source is not what was given. */
  readonly rewritten?: boolean;
}

/** What the page shows beside the source: registers, data, stack and console, or the machine's picture. */
export type Layout = 'code' | 'machine';

/** All that decides what a page shows. */
export interface Scenario {
  /** In a project, the text of its main file. */
  readonly source: string;
  readonly project?: Project;
  /** The case of homework that is laid over the program. */
  readonly setup?: string;
  /** `key=value` settings that override the file's. */
  readonly machine: readonly string[];
  readonly checks: readonly string[];
  readonly schedule: string;
  /** How many of the schedule's steps have been taken. */
  readonly position: number;
  /** Lets the page take its automatic steps, as when it opens a file. Otherwise it shows the position exactly. */
  readonly fresh?: boolean;
  /** What a C source compiled to. The schedule fits this code, whatever a later compiler makes of the source. */
  readonly assembly?: string;
  /** From the extension of the file that the source came from. */
  readonly language?: LanguageHint;
  /** How the source was saved, if not as UTF-8. */
  readonly encoding?: Overrides['encoding'];
  /** Breakpoints and watchpoints. They have no bearing on the state. */
  readonly stops?: Stops;
  /** Absent if the source is no lesson, or if nothing says how it came about. */
  readonly attempt?: AttemptRecord;
  /** If it is absent, the page chooses by the program. */
  readonly layout?: Layout;
}

const ATTEMPT = z.object({
  lesson: z.optional(z.string()),
  helped: z.optional(z.boolean()),
  hints: z.optional(z.int().check(z.gte(0))),
  rewritten: z.optional(z.boolean()),
});

const optionalList = z.optional(z.array(z.string()));

export const PROJECT = z.object({
  main: z.string(),
  files: z.array(
    z.object({
      name: z.string(),
      text: z.optional(z.string()),
      encoding: z.optional(z.enum(['windows-1252'])),
      base64: z.optional(z.string()),
      built: z.optional(z.boolean()),
    }),
  ),
  includeFolders: optionalList,
  defines: optionalList,
  args: optionalList,
});

export const SCENARIO = z.object({
  source: z.string(),
  project: z.optional(PROJECT),
  setup: z.optional(z.string()),
  machine: z._default(z.array(z.string()), []),
  checks: z._default(z.array(z.string()), []),
  schedule: z._default(z.string(), ''),
  position: z._default(z.int().check(z.gte(0)), 0),
  fresh: z.optional(z.boolean()),
  assembly: z.optional(z.string()),
  language: z.optional(z.enum(['c', 'assembly'])),
  encoding: z.optional(z.enum(['windows-1252'])),
  // Stops that cannot be read, such as a later release's, are no reason to refuse the program.
  stops: z.optional(z.catch(z.optional(z.object(STOP_LISTS)), undefined)),
  attempt: z.optional(ATTEMPT),
  layout: z.optional(z.catch(z.optional(z.enum(['code', 'machine'])), undefined)),
});

/** In the order in which they are written. */
// prettier-ignore
const STORED = [
  'source', 'machine', 'checks', 'schedule', 'position', 'fresh', 'assembly', 'language', 'encoding', 'stops', 'attempt',
  'project', 'setup', 'layout',
] as const;

/** Leaves out whatever else the object has, such as the name of the user's file. */
export const storedFields = (scenario: Scenario): Scenario =>
  Object.fromEntries(STORED.map((field) => [field, scenario[field]])) as Pick<Scenario, (typeof STORED)[number]>;

/** The newest format of links and scenario files. */
export const NEWEST_VERSION = 2;

/** The oldest format that holds it. A reader of format 1 would drop a project's files or a case, and run the rest. */
export const versionOf = ({ project, setup }: Scenario): number => (project || setup ? 2 : 1);

/** A program that has just been opened. */
export function freshScenario(source: string): Scenario {
  return { source, machine: [], checks: [], schedule: '', position: 0, fresh: true };
}

/** The text of the lesson that a scenario is judged by, if it is about one. */
export const lessonOf = ({ attempt, source }: Scenario): string => attempt?.lesson ?? source;
