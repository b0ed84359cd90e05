import { ChecksNotLoaded } from '../debugger/monitors/registry';

/** Tries `act`, and again with the checks loaded if it needed them. */
export async function loadingChecks<Result>(act: () => Result): Promise<Result> {
  try {
    return act();
  } catch (error) {
    if (!(error instanceof ChecksNotLoaded)) throw error;
    await import('../checks/all-checks');
    return act();
  }
}
