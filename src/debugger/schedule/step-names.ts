// A step's name is its component and, after a colon, as much of its label as tells it from its siblings.
import { choiceOf, type Component, type Machine, makeStep, type Step, type StepLabel } from '../../machine';

function enabledChoices(component: Component): number[] {
  const choices: number[] = [];
  component.listChoices(choices);
  return choices;
}

function allChoices(component: Component): number[] {
  const choices = enabledChoices(component);
  component.listHandChoices?.(choices);
  return [...new Set(choices)];
}

/** Only a person can take it now. Dropping a walk is such a step unless the TLB is full. */
export function isByHand(machine: Machine, step: Step): boolean {
  const component = machine.componentOf(step);
  return component.listHandChoices !== undefined && !enabledChoices(component).includes(choiceOf(step));
}

const partsOf = ({ action, details }: StepLabel): readonly string[] => (action ? [action, ...details] : details);

/** Call it before applying the step. */
export function nameStep(machine: Machine, step: Step): string {
  const component = machine.componentOf(step);
  const { action, details } = component.label(choiceOf(step));
  const rivals = allChoices(component)
    .map((choice) => component.label(choice))
    .filter((label) => label.action === action);
  const telling = details.filter((detail) => rivals.some((rival) => !rival.details.includes(detail)));
  const parts = partsOf({ action, details: telling });
  return parts.length === 0 ? component.name : `${component.name}:${parts.join(',')}`;
}

/** The steps that a name could mean now. A bare component name never means a step that is taken by hand. */
export function stepsNamed(machine: Machine, name: string): Step[] {
  const colon = name.indexOf(':');
  const componentName = colon < 0 ? name : name.slice(0, colon);
  const id = machine.components.findIndex((component) => component.name === componentName);
  const component = machine.components[id];
  if (component === undefined) return [];
  if (colon < 0) return enabledChoices(component).map((choice) => makeStep(id, choice));
  const wanted = name.slice(colon + 1).split(',');
  return allChoices(component)
    .filter((choice) => {
      const parts = partsOf(component.label(choice));
      return wanted.every((want) => parts.some((part) => part === want || part.startsWith(`${want}=`)));
    })
    .map((choice) => makeStep(id, choice));
}
