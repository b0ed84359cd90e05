import { describe, expect, it } from 'vitest';
import { diskImage } from '../inspect/disk';
import { parseSchedule } from '../schedule/schedule';
import { freshScenario } from '../sharing/scenario';
import { MachineServer } from '../../workers/machine-server';

/** Drives the Worker's server as the page does. Each action gives its last frame, with all that was said on the way. */
function opened(source, schedule = '') {
  const server = new MachineServer(undefined);
  const send = (command) => {
    let frame = server.send(command);
    let { notice, remark } = frame;
    while (frame.situation.busy) {
      frame = server.send({ type: 'work' });
      notice ??= frame.notice;
      remark ??= frame.remark;
    }
    return { ...frame, notice, remark };
  };
  const scenario = freshScenario(source);
  send({ type: 'open', scenario: schedule ? { ...scenario, schedule, position: Infinity, fresh: false } : scenario });
  const machine = () => server.workbench.session.machine;
  return {
    send,
    machine,
    run: () => send({ type: 'run', scheduler: 'fair1', seed: 0 }),
    supply: (word) => send({ type: 'supply', move: parseSchedule(word)[0] }),
    edit: (source) => send({ type: 'edit', source, machine: [], checks: [] }),
    output: () => new TextDecoder().decode(machine().output.kept()),
    disk: () => new TextDecoder().decode(diskImage(machine()).subarray(0, 3)),
  };
}

const ASK = "li $a0, '?'\nli $v0, 11\nsyscall\nli $v0, 5\nsyscall\naddu $s0, $s0, $v0\n";
const SUM = `${ASK}${ASK}move $a0, $s0\nli $v0, 1\nsyscall\n`;
const NOPS = 'nop\nnop\nnop\n';
const ECHO = `li $t0, UART.LSR\nli $t1, UART.RBR\nli $s1, 2
poll: lw $t2, 0($t0)\nandi $t2, $t2, 1\nbeqz $t2, poll\nlw $a0, 0($t1)\nli $v0, 11\nsyscall\naddiu $s1, $s1, -1\nbnez $s1, poll`;

function summed(source = SUM) {
  const page = opened(source);
  for (const word of ['input:1%0A', 'input:2%0A']) {
    page.run();
    page.supply(word);
  }
  return { ...page, ended: page.run() };
}

describe('after an edit, typed input', () => {
  it('is typed at its prompt, and the run reaches its end', () => {
    const { edit, output } = summed();
    const { schedule, situation, notice, remark } = edit(NOPS + SUM);
    expect(schedule.whole).toBe(summed(NOPS + SUM).ended.schedule.whole);
    expect([situation.isFinal, output(), notice, remark]).toEqual([true, '??3', undefined, undefined]);
  });

  it('is also typed at a prompt that comes sooner', () => {
    const { schedule, notice } = summed(NOPS + SUM).edit(SUM);
    expect([schedule.whole, notice]).toEqual([summed().ended.schedule.whole, undefined]);
  });

  it('finds its prompt in a run that was stepped by hand, or came from a link', () => {
    const { edit } = opened(SUM, 'core0*4 input:1%0A core0*2');
    expect(edit(NOPS + SUM).schedule.whole).toBe('core0*4 fair1*3 input:1%0A core0*2');
  });

  it('is followed to the end of a run that was stepped there', () => {
    const { edit, output } = opened(SUM, 'core0*4 input:1%0A core0*6 input:2%0A core0*5');
    expect([edit(`${NOPS}${SUM}syscall`).situation.isFinal, output()]).toEqual([true, '??33']);
  });

  it('stays where it was if it was typed ahead', () => {
    const { edit } = opened(SUM, 'core0 input:1%0A core0');
    expect(edit(NOPS + SUM).schedule.whole).toBe('core0 input:1%0A core0');
  });

  it('waits until the program polls the UART for it', () => {
    const { edit, machine, send } = opened(ECHO, 'fair1*60 input:a fair1*200');
    const { schedule } = edit(`li $t5, 300\ndelay: addiu $t5, $t5, -1\nbnez $t5, delay\n${ECHO}`);
    send({ type: 'seek', position: parseSchedule(schedule.whole)[0].count });
    expect(machine().cores[0].registers.get(13)).toBe(0);
  });

  it('is reported when nothing asks for it, and is back when something does', () => {
    const { edit, output } = summed();
    expect(edit(ASK).notice).toMatch(/did not ask for what you typed next/);
    expect([edit(NOPS + SUM).notice, output()]).toEqual([undefined, '??3']);
  });
});

describe('after an edit, a run', () => {
  it('that had ended is not followed for ever', () => {
    const { run, edit } = opened(NOPS);
    run();
    expect(edit(`${NOPS}again: addiu $t0, $t0, 1\nj again`).notice).toMatch(/has not ended/);
  });

  it('that was midway stays at its step', () => {
    expect(opened(NOPS, 'fair1*2').edit(NOPS + NOPS).schedule.whole).toBe('fair1*2');
  });

  it('that stopped at a violation stops there again', () => {
    const source = 'loop: addiu $t0, $t0, 1\nj loop\n.never 0:$t0 = 5';
    const { run, edit } = opened(source);
    run();
    expect(edit(NOPS + source).situation.violations).toMatchObject([{ kind: 'never' }]);
  });

  it('says that it still has an edit by hand, and can be replayed without', () => {
    const source = 'li $a0, 1\nli $v0, 1\nsyscall';
    const { edit, send, output } = opened(source, 'core0 set:0:a0=7 fair1*2');
    const { remark } = edit(`${source}\nnop`);
    expect([remark.text, output()]).toEqual([expect.stringContaining('replayed with your edit of $a0'), '7']);
    expect([send(remark.command).situation.isFinal, output()]).toEqual([true, '1']);
  });

  it.each([
    [
      '.machine caches=mesi\n.data\nx: .word 1\n.text\nlw $t0, 0($gp)',
      'core0 cache0:evict',
      'an eviction that you made',
    ],
    [ECHO, 'fair1*20 uart:break', 'the uart:break that you injected'],
  ])('names a step that only a person takes', (source, schedule, phrase) => {
    expect(opened(source, schedule).edit(`${source}\nnop`).remark.text).toContain(`replayed with ${phrase}`);
  });

  it('keeps a disk image that comes after steps that no longer fit', () => {
    const { edit, disk } = opened('.core 0, 1\nsw $0, 0($gp)', 'core0 sb0 core1 disk-image:QUJD');
    expect(edit('.core 0, 1\nnop').notice).toMatch(/only the first/);
    expect(disk()).toBe('ABC');
  });
});

describe('Reset', () => {
  it('keeps a disk image that was loaded at the start, and the steps after it', () => {
    const { send, run, disk } = opened(NOPS, 'disk-image:QUJD fair1*3');
    const { schedule, situation, remark } = send({ type: 'reset' });
    expect([schedule.position, situation.length, situation.canReset, remark]).toEqual([1, 4, false, undefined]);
    expect([run().remark, disk()]).toEqual([undefined, 'ABC']);
  });

  it('starts with the image that was loaded last, and offers the earlier run', () => {
    const earlier = 'disk-image:WFla fair1*3 disk-image:QUJD';
    const { send, run, disk } = opened(NOPS, earlier);
    const { remark } = send({ type: 'reset' });
    expect([run().schedule.whole, disk()]).toEqual(['disk-image:QUJD fair1*3', 'ABC']);
    expect(send(remark.command).schedule.whole).toBe(earlier);
  });

  it('keeps the steps for Step where only automatic ones came before the image', () => {
    const { send } = opened('.core 0, 1\nnop\nsw $0, 0($gp)', 'core0 core1 disk-image:QUJD core1');
    expect(send({ type: 'reset' }).schedule).toMatchObject({ whole: 'disk-image:QUJD core0 core1 core1', position: 3 });
  });

  it('and Run say what else is left behind, but Back and Run do not', () => {
    const rerun = (command) => {
      const { send, run } = opened(NOPS, 'core0 set:0:t0=1');
      send({ type: command });
      return run().remark?.text;
    };
    expect([rerun('reset'), rerun('back')]).toEqual(['This run leaves out your edit of $t0.', undefined]);
  });
});
