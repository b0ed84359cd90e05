import { expect, it } from 'vitest';
import { NO_AUTOMATION } from '../../debugger/session/automatic-steps';
import { Session } from '../../debugger/session/session';
import { assembled, smallStorage } from '../../testing/machines';

const storage = smallStorage();

/** How many steps the page takes for the user at the start. */
function automaticSteps(source) {
  const session = new Session(
    assembled(`.ghost int n\n${source}`),
    { ...NO_AUTOMATION, registerSteps: true },
    [],
    storage,
  );
  session.reset();
  session.work();
  return session.history.position;
}

it('leaves to the user the register-only steps that ghost code notices', () => {
  expect(automaticSteps('nop\nnop\n.assert 1\nlw $t0, 0($gp)\nhalt')).toBe(2);
  expect(automaticSteps('nop\n.ghost n = 1\nnop\nnop\nhalt')).toBe(1);
  expect(automaticSteps('nop\nnop\n.assert n = 0\nhalt')).toBe(1);
  expect(automaticSteps('nop\nb end\nnop\nend: .assert n = 0\nhalt')).toBe(1);
  expect(automaticSteps('.core 0\nli $t1, 1\nli $t0, 1\nhalt\n.core 1\n.assert 0:$t0\nlw $t0, 0($gp)\nhalt')).toBe(1);
});
