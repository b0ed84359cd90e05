export { C_LANGUAGE } from './conditions';
export { retell } from './retell';
export { statementEntriesOf, statementGoal } from './statement-goals';
export { StatementSteps } from './statement-steps';
