import type { LineView, StepOption } from '../../../debugger';

/** The lines of the devices in use, and any other whose entry has been opened or is busy. */
export const linesInUse = (lines: readonly LineView[], devices: readonly string[]): LineView[] =>
  lines.filter(({ device, entry, progress }) => devices.includes(device) || !entry.masked || progress !== undefined);

/** Those of the I/O APIC's steps that sample or deliver one line. */
export const optionsForLine = (options: readonly StepOption[], line: number): StepOption[] =>
  options.filter(
    ({ events: [event] }) => (event?.type === 'sample' || event?.type === 'deliver') && event.line === line,
  );
