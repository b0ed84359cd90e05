import { describe, expect, it } from 'vitest';
import { CAUSE } from '../../machine/core/causes';
import { SPR } from '../../machine/isa/registers';
import { explored } from '../../testing/explore-helpers';
import { edited, example, start } from '../../testing/kernels';
import { KernelInspector } from './inspect';

const unsaved = example('demand-paging.s');
const pager = edited(unsaved, [/^ {4}nop$/m, 'jal write_page']);
const withProcess = (code) => edited(pager, [/(?<=^\.disk 0\n).*?syscall/ms, code]);
const registersOf = ({ machine }) => [8, 9, 10].map((register) => machine.cores[0].registers.get(register));

/** Each page fault of a run: its step, the instruction, and the page. */
function recordFaults({ machine, player }) {
  const faults = [];
  machine.state.observer = ({ type, causes, epc, virtual }) => {
    if (type === 'interrupt' && causes !== CAUSE.sysc) faults.push({ step: player.position, epc, page: virtual >> 12 });
  };
  return faults;
}

const faultsBefore = (faults, { step }) => faults.filter((fault) => fault.step < step).length;

describe('one process in two frames', () => {
  it('P1: under FIFO each instruction faults twice at most', () => {
    const rig = start(pager);
    const faults = recordFaults(rig);
    expect(rig.run().findings()).toEqual([]);
    expect([0, 4, 8, 12, 16, 20].map((pc) => faults.filter(({ epc }) => epc === pc).length)).toEqual([
      2, 0, 2, 1, 2, 0,
    ]);
    expect(faults.map(({ page }) => page)).toEqual([0, 1, 2, 0, 1, 2, 0]);
    expect(registersOf(rig)).toEqual([42, 41, 42]);
  });

  it('holds in every run', () => {
    expect(explored(pager)).toMatchObject({
      complete: true,
      verdict: 'yes',
      violations: [],
      checks: [{ verdict: 'holds' }],
    });
  });

  it.each(['caches=moesi', 'drain=on', 'mmu=speculative'])('is silent with store buffers and %s', (setting) => {
    const rig = start(pager, { machine: ['memory=tso', setting] }).run({ seed: 1 });
    expect([rig.findings(), registersOf(rig)]).toEqual([[], [42, 41, 42]]);
  });

  it('P2: always evicting frame 0 is safe, but makes no progress', () => {
    const rig = start(example('victim-rule.s'));
    const faults = recordFaults(rig);
    const findings = rig.run({ steps: 3000 }).findings();
    expect(findings.map((finding) => [finding.rule, faultsBefore(faults, finding)])).toEqual([
      ['VM-VICTIM', 4],
      ['VM-FAULTS', 5],
    ]);
  });

  it('P3: without a write-back the store is lost at the fifth fault', () => {
    const rig = start(unsaved);
    const faults = recordFaults(rig);
    const [finding, ...others] = rig.run().findings();
    expect([finding.rule, faultsBefore(faults, finding), others]).toEqual(['VM-SIM', 5, []]);
    expect(finding.message).toContain('at 0x2000 is 0 (in swap, in sector 256), but should be 42');
    expect(registersOf(rig)).toEqual([42, 41, 0]);
  });

  it('P4: without invlpg a walk outlives its page, and then fetches from the wrong one', () => {
    const rig = start(edited(pager, ['invlpg $a0, $zero', '']));
    const faults = recordFaults(rig);
    const [stale, fetch] = rig.run({ steps: 3000 }).findings();
    expect([stale.rule, faultsBefore(faults, stale), fetch.rule]).toEqual(['VM-TLB', 3, 'VM-SIM']);
    expect(fetch.message).toContain('At 0x8, process 1 fetches 0x00000000 from frame 0');
  });

  it('P6: overwriting the next instruction is a warning, unless a fence lies between', () => {
    const overwriting = (between) => withProcess(`lw $t3, 20($0); sw $t3, 12($0); ${between}; nop; syscall; li $t0, 9`);
    const unfenced = start(overwriting('nop')).run();
    expect([unfenced.findings(), registersOf(unfenced)[0]]).toMatchObject([[{ rule: 'VM-SYNC', premise: true }], 9]);
    const fenced = start(overwriting('mfence')).run();
    expect([fenced.findings(), registersOf(fenced)[0]]).toEqual([[], 9]);
  });

  it('has every kind of instruction in the abstract machine', () => {
    const rig = start(
      withProcess(
        'li $t0, -2; sh $t0, 0x1002($0); lb $t1, 0x1002($0); mult $t0, $t1; li $t3, 0x2000; rmw $t2, $t3, $t0; jal 28; syscall',
      ),
    ).run();
    expect([rig.findings(), registersOf(rig), rig.machine.cores[0].spr(SPR.eca)]).toEqual([
      [],
      [-2, -2, 0],
      CAUSE.sysc,
    ]);
  });

  it.each([
    ['lw $t0, 0x1001($0)', CAUSE.mal],
    ['eret', CAUSE.ill],
    ['li $t0, 2; jr $t0', CAUSE.mal],
  ])('lets the kernel hear of %s', (code, cause) => {
    const rig = start(withProcess(code)).run();
    expect([rig.findings(), rig.machine.cores[0].spr(SPR.eca)]).toEqual([[], cause]);
  });

  it.each([
    [
      'a register that is not restored',
      ['movs2g 12, $s0;', ''],
      'VM-SIM',
      '$s0 of process 1 is 1 (in core 0), but should be 0',
    ],
    [
      'a right that is dropped',
      ['$s1, ABSENT | PTE_P', '$s1, PTE_X | PTE_U | PTE_P'],
      'VM-SIM',
      'has the rights xu, but should have xuw',
    ],
    [
      'a frame of the kernel',
      ['at=FRAME0, count=2', 'at=FRAME0, count=1'],
      'VM-ISOLATE',
      'leads to 0x11000, which is no user frame',
    ],
    ['a mapping past the last page', ['ABSENT, ABSENT, ABSENT', 'ABSENT:3, PTE_P'], 'VM-ISOLATE', 'has no page 3'],
    ['a second root entry', ['(ABSENT | PTE_P)', '(ABSENT | PTE_P), PTE_P'], 'VM-ISOLATE', 'Entry 1 of the root table'],
    [
      'a wrong record of owners',
      ['count=2', 'count=2, owners=blocks'],
      'VM-ISOLATE',
      'but the page tables put nothing there',
    ],
    ['the tables of no process', ['.word root, 3', '.word table, 3'], 'VM-SIM', "which is no process's"],
  ])('finds %s', (_, edit, rule, text) => {
    const [finding] = start(edited(pager, edit)).run({ steps: 2000 }).findings();
    expect([finding.rule, finding.message]).toEqual([rule, expect.stringContaining(text)]);
  });

  it('names the step that wrote a wrong word', () => {
    const rig = start(edited(pager, ['sw    $k0, 0($k1)', 'sw $k1, 0($k1)']));
    const [{ related }] = rig.runToFinding();
    const again = start(edited(pager, ['sw    $k0, 0($k1)', 'sw $k1, 0($k1)'])).run({ steps: related[0].step - 1 });
    expect([again.machine.memory.peek(0x10000), again.run({ steps: 1 }).machine.memory.peek(0x10000)]).toEqual([
      0, 0x10000,
    ]);
  });

  it('shows the owners of the frames, and each page in its three places', () => {
    const rig = start(pager);
    const inspector = KernelInspector.of(rig.machine, rig.program);
    rig.run({ until: () => rig.machine.cores[0].pc === 12 && rig.machine.cores[0].inUserMode });
    expect(inspector.frames()).toEqual([
      { address: 0x10000, owners: [{ pid: 1, page: 2 }], isNewest: false },
      { address: 0x11000, owners: [{ pid: 1, page: 0 }], isNewest: true },
    ]);
    expect(inspector.processes()[0].pages).toMatchObject([
      { location: 'frame', frame: 1, isSaved: true },
      { location: 'swap', sector: 128 },
      { location: 'frame', frame: 0, isSaved: false },
    ]);
    expect(inspector.words({ pid: 1, page: 2 })).toEqual([
      { address: 0x2000, inFrame: 42, inSwap: 0, expected: 42, differs: false },
    ]);
    expect([inspector.standing, inspector.activities()]).toEqual(['equal', ['The core runs process 1.']]);
  });
});
