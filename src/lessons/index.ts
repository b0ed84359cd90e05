// All that other layers may use of this one.
export { aboutOf, UNTITLED } from './format/about';
export { type Entry, type Listing, searchCatalogue } from './format/catalogue';
export { handoutOf } from './format/cases';
export { hasMarkedLinesOf, isReworded, objectionToMarkedLines } from './format/changes';
export {
  type Goal,
  hasCases,
  hasSolution,
  isRepair,
  type Lesson,
  readLesson,
  solvedSource,
  solvingSchedule,
  withFixes,
  withSolution,
} from './format/lesson';
export { openingOf } from './format/opening';
export { linesIn, regionsIn, withRegions } from './format/regions';
export { isHomework, isLesson, lastLineOf, linesOf, type Tag, tagsIn, textOf } from './format/tags';

export type { CaseResult } from './homework/run-case';

export { auditLesson } from './judge/audit';
export { judge } from './judge/judge';
export { type PreparedLesson, prepareLesson } from './judge/prepare';
export { auditSource, judgeSource, lostGoalOfSource } from './judge/requests';
export type { Attempt, Judgement, Verdict } from './judge/verdict';
