import type { Scenario } from '../../debugger';
export const withPlatform = async (scenario: Scenario): Promise<Scenario> => scenario;
