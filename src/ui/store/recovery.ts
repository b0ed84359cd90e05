import type { Automation } from '../../debugger';
import type { Command, Frame } from '../../workers';
import type { PageState } from './store';

/** These reset the count of deaths. Only the user sends them, so restarts cannot loop by themselves. */
const SIGNS_OF_LIFE: readonly Command['type'][] = ['take', 'step', 'back', 'reset', 'seek', 'open', 'edit'];

/** What to do when the machine's Worker dies: replay the run; if that kills it too, start at step 0; then give up. */
export class Recovery {
  private deathsInARow = 0;
  private preferences: Partial<Automation> = {};
  private own: readonly Command[] = [];

  noteAnswered(command: Command, frame: Frame): void {
    if (this.own.includes(command)) return;
    this.preferences = frame.preferences;
    if (SIGNS_OF_LIFE.includes(command.type)) this.deathsInARow = 0;
  }

  afterDeath(reason: string, { schedule }: PageState): { text: string; restarts: boolean } {
    const restarts = ++this.deathsInARow <= 2;
    const kept = 'Your program and your run are kept.';
    if (!restarts) return { restarts, text: `The machine keeps failing (${reason}), so it has been left off. ${kept}` };
    const at = this.deathsInARow === 1 ? `at step ${schedule.position.toLocaleString('en')}` : 'at the start';
    return { restarts, text: `The machine failed (${reason}) and has been restarted ${at}. ${kept}` };
  }

  /** They bring a new Worker to where the page is. */
  commands({ document, loaded, schedule, layout }: PageState): readonly Command[] {
    if (document.id === '') return [];
    // The editor may hold text that does not assemble, and then the machine runs the last that did.
    const running = loaded?.document.id === document.id ? loaded.document : document;
    const position = this.deathsInARow > 1 ? 0 : schedule.position;
    const scenario = { ...running, schedule: schedule.whole, position, layout, fresh: schedule.whole === '' };
    const { preferences } = this;
    const hasPreferences = Object.keys(preferences).length > 0;
    const commands: Command[] = [{ type: 'open', scenario }];
    if (hasPreferences) commands.push({ type: 'automate', preferences });
    if (hasPreferences && !scenario.fresh) commands.push({ type: 'seek', position });
    const { source, project, setup, machine, checks } = document;
    if (
      running.source !== source ||
      running.project !== project ||
      running.setup !== setup ||
      running.machine !== machine ||
      running.checks !== checks
    )
      commands.push({ type: 'edit', source, project, setup, machine, checks });
    return (this.own = commands);
  }
}
