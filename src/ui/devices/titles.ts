import { capitalised, deviceTitle } from '../../debugger';

const ACRONYMS: Readonly<Record<string, string>> = { mmu: 'MMU', apic: 'APIC', ioapic: 'I/O APIC' };

/** The heading for a name in schedules: "UART", "Disk", "DMA 0". */
export const titleOf = (name: string): string => ACRONYMS[name] ?? capitalised(deviceTitle(name).replace(/^the /, ''));
