import type { Page } from '@playwright/test';
import { line } from '../../src/model/line';
import { findInstruments } from '../harness/bench-page';
import { expect, test } from '../harness/real-port';
import type { ObservedRequest } from '../../src/simulator/line';
import { toHex } from '../support/hex';

const writes = (requests: ObservedRequest[]) =>
  requests.filter(({ frame }) => frame[1] !== 3).map(({ frame }) => toHex(frame));

/** Finds the one instrument, and opens a dialog from its Settings tab. */
async function openChange(page: Page, model: string, button: string) {
  await findInstruments(page, 1);
  const card = page.getByRole('article', { name: model });
  await expect(card).toContainText('Good');
  await card.getByRole('link').first().click();
  await page.getByRole('tab', { name: 'Settings' }).click();
  await page.getByRole('button', { name: button, exact: true }).click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Operator', { exact: true }).fill('Day shift');
  return { dialog, write: () => dialog.getByRole('button', { name: 'Write to instrument' }).click() };
}

async function changes(page: Page) {
  await page.keyboard.press('Escape');
  await page.getByRole('tab', { name: 'Changes' }).click();
  return page.getByRole('tabpanel');
}

test('a wrong password changes nothing, the right one does, and neither is stored', async ({ realPort }) => {
  const { page, adapters } = await realPort.launch();
  const wire = await adapters[0].attachSimulators({ instruments: [{ kind: 'visiferm-do' }] });
  const { dialog, write } = await openChange(page, 'VisiFerm DO', 'Change Salinity');
  await dialog.getByRole('textbox', { name: /^Salinity/ }).fill('１２,５');
  await dialog.getByLabel('Password for').fill('16021967');
  await write();
  await expect(dialog.getByRole('alert')).toContainText('did not accept that password');
  expect(writes(await wire.requests())).toHaveLength(1);

  await dialog.getByLabel('Password for').fill('16021966');
  await write();
  await expect(dialog).toContainText('confirmed by reading back');
  await expect(dialog).toContainText('12.5 mS/cm');
  expect(await wire.read(0, 'level')).toBe(0x03);

  const list = await changes(page);
  await expect(list.getByRole('row')).toContainText(['Outcome', 'Verified', 'Not applied']);
  // Both passwords hold the register 00F4 on the wire.
  const stored = await page.evaluate(async () => {
    const result = <T>(request: IDBRequest<T>) =>
      new Promise<T>((resolve) => (request.onsuccess = () => resolve(request.result)));
    const db = await result(indexedDB.open('probebook'));
    return JSON.stringify([
      await result(db.transaction('changes').objectStore('changes').getAll()),
      localStorage,
      sessionStorage,
    ]);
  });
  expect(stored).toContain('** **');
  expect(stored).not.toMatch(/1602196|00 F4/);
});

test('a refused write is explained in the maker’s meaning, and recorded', async ({ realPort }) => {
  const { page, adapters } = await realPort.launch();
  const values = [0x0131, 743, 0x0203, 251, 0x0100, 0xffe7, 2, 0, 0, 0, 0, 0, 1, 0, 0, 7, 0, 0];
  // It has no register 0x2020, so libmodbus answers the reset with exception 2.
  await adapters[0].attachLibmodbus({
    address: 1,
    line: line(9600, '8N1'),
    holding: { 0x1003: [0x2101, 0x1208], 0x2000: values },
  });
  const { dialog, write } = await openChange(page, 'pH 8002', 'Run: Factory reset');
  await dialog.getByLabel('I understand').check();
  await write();
  await expect(dialog).toContainText('this register cannot be written (exception 2)');
  await expect((await changes(page)).getByRole('row', { name: 'Factory reset' })).toContainText(
    'Not applied',
  );
});

test('a lost reply is settled by reading, and the record outlasts the adapter', async ({ realPort }) => {
  const { page, adapters } = await realPort.launch();
  const wire = await adapters[0].attachSimulators({
    instruments: [{ kind: 'turbidity' }],
    faults: { addressChangeReply: 'none' },
  });
  const { dialog, write } = await openChange(page, 'Turbidity probe', 'Change Bus address');
  await dialog.getByRole('textbox', { name: 'Bus address' }).fill('20');
  await dialog.getByLabel('I understand').check();
  await write();
  await expect(dialog).toContainText('confirmed by reading back');
  expect(writes(await wire.requests())).toEqual(['01 10 30 00 00 01 02 14 00 99 53']);
  await expect(page.getByRole('main')).toContainText('Address 20');

  await dialog.getByRole('button', { name: 'Close' }).click();
  const address = page.getByRole('group', { name: 'Bus address' });
  await expect(address).toContainText('20');
  await adapters[0].unplug();
  await expect(address).toContainText('Not read');
  const list = await changes(page);
  await expect(list.getByRole('row', { name: 'Bus address' })).toContainText(/Day shift.*1.*20.*Verified/s);
  await expect(list.getByRole('button', { name: 'Undo' })).toBeDisabled();
});

test('nothing is written to a probe that was swapped just before, and the old values are gone', async ({
  realPort,
}) => {
  const { page, adapters } = await realPort.launch();
  const wire = await adapters[0].attachSimulators({ instruments: [{ kind: 'ph-8002' }] });
  const { dialog, write } = await openChange(page, 'pH 8002', 'Change Filter coefficient');
  await dialog.getByRole('textbox', { name: 'Filter coefficient' }).fill('4');
  await wire.assign(0, { serial: '21019999' });
  await write();
  await expect(dialog.getByRole('alert')).toContainText('a different instrument now answers');
  expect(writes(await wire.requests())).toEqual([]);

  await page.keyboard.press('Escape');
  await expect(page.getByRole('group', { name: 'Temperature mode' })).toContainText(
    /A different instrument|Not read/,
  );
  await expect(await changes(page)).toContainText('Nothing has been changed');
});
