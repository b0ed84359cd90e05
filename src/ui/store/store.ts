// What the page shows, apart from the machine's registers and memory.
import { create } from 'zustand';
import type { Automation, Layout, Names, Scenario, Situation, StepOption, Stops } from '../../debugger';
import type { MachineConfig } from '../../machine';
import type { Diagnostic, LanguageHint, Project } from '../../toolchain';
import type { Command, Frame } from '../../workers';
import type { Branches } from './branching';
import { type AttemptState, NO_ATTEMPT } from './attempt';

/** The program in the editor. */
export interface SourceDocument {
  /** Changes whenever another program is opened. */
  readonly id: string;
  /** The `id` with which its files were opened. It stays when another of them becomes the main one. */
  readonly workId: string;
  /** The text of the main file. */
  readonly source: string;
  readonly project?: Project;
  readonly setup?: string;
  readonly machine: readonly string[];
  readonly checks: readonly string[];
  /** The assembly that its link carried, until the first edit. */
  readonly assembly?: string;
  readonly language?: LanguageHint;
  readonly encoding?: Scenario['encoding'];
  readonly edited: boolean;
  /** The name of the source file that it was opened from. */
  readonly fileName?: string;
  /** The breakpoints and watchpoints that came with its link. */
  readonly linkedStops?: Stops;
  /** The branches that were saved with it. */
  readonly savedBranches?: Branches;
}

export interface Notice {
  readonly tone: 'info' | 'error';
  readonly text: string;
  readonly action?: { readonly label: string; readonly perform: () => void };
  /** Its action is offered only until the user next moves the machine or edits. */
  readonly isFleeting?: boolean;
}

/** A view that takes the diagram's place. `unit` says which core's, or which address for memory. */
export interface Detail {
  readonly kind: string;
  readonly unit?: number;
}

export type Pace = 'slow' | 'brisk' | 'full';
export type Radix = 'auto' | 'decimal' | 'hex';

export interface PageState {
  readonly document: SourceDocument;
  /** The file in the editor, by what `files.ts` calls it. */
  readonly shownFile: string;
  readonly attempt: AttemptState;
  /** The last version of the document that assembled, which is what the machine runs. */
  readonly loaded?: { readonly names: Names; readonly document: SourceDocument; readonly serial: number };
  /** What the last build was for, whether or not it had errors. */
  readonly platform: MachineConfig['platform'];
  readonly diagnostics: readonly Diagnostic[];
  readonly situation?: Situation;
  readonly schedule: NonNullable<Frame['schedule']>;
  readonly automation: Automation;
  /** Counts the actions that moved forwards by one chosen step; each is animated. */
  readonly moves: number;
  /** It stays true while a run waits for input. */
  readonly running: boolean;
  readonly pace: Pace;
  readonly random: boolean;
  readonly seed: number;
  /** The step under the pointer or the focus: its place in the list, or its name. */
  readonly preview?: number | string;
  readonly detail?: Detail;
  /** Absent for a lesson that has only the machine's picture. */
  readonly layout?: Layout;
  readonly radix: Radix;
  readonly notice?: Notice;
  /** Asks the editor to show a place. */
  readonly reveal?: { readonly line: number; readonly column: number };
}

export const usePage = create<PageState>(() => ({
  document: { id: '', workId: '', source: '', machine: [], checks: [], edited: false },
  shownFile: '',
  attempt: NO_ATTEMPT,
  platform: 'mips86',
  diagnostics: [],
  schedule: { whole: '', past: '', position: 0 },
  automation: { registerSteps: true, mmuSteps: false },
  moves: 0,
  running: false,
  pace: 'full',
  random: false,
  seed: 1,
  radix: 'auto',
}));

export const hasErrors = (state: PageState): boolean => state.diagnostics.some(({ severity }) => severity === 'error');

/** True while a lesson is being attempted, and false while it is being written. */
export const isAtLesson = (state: PageState): boolean => state.attempt.lesson !== undefined;

/** Whether the user has moved the machine with this command, as against the page doing so by itself. */
export const isUsersMove = ({ type }: Command): boolean =>
  !['open', 'edit', 'automate', 'stops', 'work', 'stop'].includes(type);

export const changeAttempt = (change: Partial<AttemptState>): void =>
  usePage.setState(({ attempt }) => ({ attempt: { ...attempt, ...change } }));
export const notify = (notice: Notice | undefined): void => usePage.setState({ notice });
export const showDetail = (detail: Detail | undefined): void => usePage.setState({ detail, preview: undefined });
/** In the main file. */
export const revealLine = (line: number, column = 1): void =>
  usePage.setState({ shownFile: '', reveal: { line, column } });

/** For components that are drawn only while a program is loaded. */
export const useNames = (): Names => usePage((state) => state.loaded!.names);
export const useSituation = (): Situation => usePage((state) => state.situation!);

/** The enabled steps of one component. */
export function useOptions(kind: StepOption['kind'], unit = 0): StepOption[] {
  return useSituation().options.filter((option) => option.kind === kind && option.unit === unit);
}
