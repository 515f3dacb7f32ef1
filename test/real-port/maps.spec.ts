import type { Page } from '@playwright/test';
import { line } from '../../src/model/line';
import { violations } from '../harness/accessibility';
import { button } from '../harness/bench-page';
import { exportCsv } from '../harness/export-csv';
import { expect, test } from '../harness/real-port';

const PLACE = { address: 1, line: line(9600, '8N1') };

/** Worked out by hand, so that nothing here shares the app's codec. */
const KNOWN = [
  { type: 'uint16', value: '48879', ABCD: [0xbeef], CDAB: [0xbeef], BADC: [0xefbe], DCBA: [0xefbe] },
  { type: 'short', value: '-1234', ABCD: [0xfb2e], CDAB: [0xfb2e], BADC: [0x2efb], DCBA: [0x2efb] },
  {
    type: 'DWORD',
    value: '3735928559',
    ABCD: [0xdead, 0xbeef],
    CDAB: [0xbeef, 0xdead],
    BADC: [0xadde, 0xefbe],
    DCBA: [0xefbe, 0xadde],
  },
  {
    type: 'int32',
    value: '-123456789',
    ABCD: [0xf8a4, 0x32eb],
    CDAB: [0x32eb, 0xf8a4],
    BADC: [0xa4f8, 0xeb32],
    DCBA: [0xeb32, 0xa4f8],
  },
  {
    type: 'REAL',
    value: '123.456',
    ABCD: [0x42f6, 0xe979],
    CDAB: [0xe979, 0x42f6],
    BADC: [0xf642, 0x79e9],
    DCBA: [0x79e9, 0xf642],
  },
  { type: 'bit9', value: '1', ABCD: [0x0200], CDAB: [0x0200], BADC: [0x0002], DCBA: [0x0002] },
];
const TEXT = {
  ABCD: [0x464d, 0x3230],
  CDAB: [0x464d, 0x3230],
  BADC: [0x4d46, 0x3032],
  DCBA: [0x4d46, 0x3032],
};
const ORDERS = ['ABCD', 'CDAB', 'BADC', 'DCBA'] as const;

async function findUnknownDevice(page: Page) {
  await page.goto('./#/bench');
  await button(page, 'Find instruments').click();
  await expect(page.getByRole('article', { name: 'Unknown device' })).toBeVisible();
  await button(page, 'Stop search').click();
}

async function importMap(page: Page, rows: string[]) {
  await page.goto('./#/settings');
  const buffer = Buffer.from(rows.join('\r\n'));
  await page
    .getByLabel('Import register map')
    .setInputFiles({ name: 'FM20.csv', mimeType: 'text/csv', buffer });
  await button(page, 'Save map').click();
  await button(page, 'Use for Unknown device #1').click();
  await page.getByRole('link', { name: 'Go to the bench' }).click();
}

test('an imported map reads every type in every byte order from libmodbus', async ({ realPort }) => {
  const { page, adapters } = await realPort.launch();
  const rows = ['Scaled;0x0000;4;int16;;0,1;-0,25', 'Relay;3;1', 'Door;4;2'];
  const expected: Record<string, string> = { scaled: '-10.25', relay: '1', door: '0' };
  const holding: number[] = [];
  for (const known of KNOWN) {
    for (const order of ORDERS) {
      rows.push(`${known.type} ${order};${100 + holding.length};3;${known.type};${order}`);
      expected[`${known.type}-${order}`.toLowerCase()] = known.value;
      holding.push(...known[order]);
    }
  }
  for (const order of ORDERS) {
    rows.push(`Tag ${order};${100 + holding.length};3;text(4);${order}`);
    holding.push(...TEXT[order]);
  }
  const slave = await adapters[0].attachLibmodbus({
    ...PLACE,
    holding: { 100: holding },
    input: { 0: [0xff9c] },
    coils: { 3: [1] },
    discrete: { 4: [0] },
  });
  await findUnknownDevice(page);

  await importMap(page, ['Name;Address;Function;Type;Order;Scale;Offset', ...rows]);
  await expect(page.getByRole('article', { name: 'FM20' })).toContainText('-10.25');
  await expect(page.getByRole('article')).toHaveCount(1);

  await page.goto('./#/archive');
  const { rows: readings } = await exportCsv(page);
  expect(Object.fromEntries(readings.map(({ channel, value }) => [channel, value]))).toEqual(expected);
  expect(new Set(readings.map(({ quality }) => quality))).toEqual(new Set(['good']));

  await page.goto('./#/settings');
  await button(page, 'Edit: FM20').click();
  for (const [index, order] of ORDERS.entries()) {
    const row = page.getByRole('group', { name: new RegExp(`^Row ${28 + index} `) });
    await expect(row.getByRole('button', { pressed: true })).toHaveText(new RegExp(`${order}\\s+FM20`));
  }
  expect(new Set(await slave.functionCodes())).toEqual(new Set([1, 2, 3, 4]));
});

test('a map is built from an unknown device’s live values, and outlasts a reload', async ({ realPort }) => {
  const { page, adapters } = await realPort.launch();
  const slave = await adapters[0].attachLibmodbus({ ...PLACE, holding: { 0: [251], 2: [0xe979, 0x42f6] } });
  await findUnknownDevice(page);

  await page.getByRole('link', { name: 'Unknown device #1' }).click();
  await page.getByRole('tabpanel').getByRole('link', { name: 'Make a map' }).click();
  await page.getByLabel('Model name').fill('Flow meter');
  await button(page, '123.456: add 2 as float32 CDAB').click();
  await page.keyboard.type('Flow');
  await button(page, '251: add 0 as int16').click();
  await page.keyboard.type('Temperature');
  const row = page.getByRole('group', { name: 'Row 2' });
  await row.getByLabel('Scale').fill('0,1');
  await slave.set({ holding: { 0: [0xfff6] } });
  await expect(row.getByRole('button', { pressed: true })).toHaveText(/ABCD\s+-1\s*$/);
  expect(await violations(page)).toEqual([]);
  await button(page, 'Save and use at address 1').click();

  const card = page.getByRole('article', { name: 'Flow meter' });
  await expect(card).toContainText('123.456');
  await slave.set({ holding: { 0: [305] } });
  await page.reload();
  await expect(card).toContainText('30.5');
  await expect(page.getByRole('article')).toHaveCount(1);
  await page.getByRole('link', { name: 'Trends', exact: true }).click();
  await expect(page.getByRole('main')).toContainText('123.456');
});

test('a mapped setting takes the guarded write path, and a snapshot shows the difference', async ({
  realPort,
}) => {
  const { page, adapters } = await realPort.launch();
  const slave = await adapters[0].attachLibmodbus({ ...PLACE, holding: { 0: [251, 0, 0, 0xa5a5, 0x464d] } });
  await findUnknownDevice(page);
  const rows = ['Level,40001', 'Limit,40002,float,CDAB,m,RW', 'Pump,40004,bit 4,,,RW', 'Model,40005,text(2)'];
  await importMap(page, ['name,address (4xxxx),type,order,unit,access', ...rows]);
  await page.getByRole('link', { name: 'FM20 #1' }).click();
  await page.getByRole('tab', { name: 'Snapshots' }).click();
  await button(page, 'Save snapshot').click();

  await page.getByRole('tab', { name: 'Settings' }).click();
  await button(page, 'Change Limit').click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Limit (m)').fill('123.456');
  await dialog.getByLabel('Operator').fill('Tester');
  await button(page, 'Write to instrument').click();
  await button(page, 'Close').click();
  expect(await slave.get('holding', 1, 3)).toEqual([0xe979, 0x42f6, 0xa5a5]);

  await page.getByRole('tab', { name: 'Snapshots' }).click();
  await page.getByRole('button', { name: /^Compare/ }).click();
  await expect(
    page.getByRole('table', { name: 'Differences' }).getByRole('row', { name: 'Limit' }),
  ).toContainText('123.456');
});

test('a pasted table is settled by live values, and its codes reach the card, a write and the export', async ({
  realPort,
}) => {
  const { page, adapters } = await realPort.launch();
  const holding = { 0: [0xff9b, 1234, 2, 9, 0xd8f1, 0, 1, 0, 5, 0] };
  const slave = await adapters[0].attachLibmodbus({ ...PLACE, holding });
  await findUnknownDevice(page);
  await page.goto('./#/settings');
  await button(page, 'Paste a table').click();
  const rows = [
    'Register|Parameter|Format|Gain|Unit|R/W|Invalid value|Notes|Poll',
    '0|Water|||0,1°C|R|||fast',
    '1|Supply|U16|100|V|R|||slow',
    '2|Mode|U16|||R||0: Idle, 1: Measuring, 2: Wiping|slow',
    '3|Alarms|U16|||R||Bit0: Low supply, Bit3: Dry|slow',
    '4|Spare|S16|||R|-9999||slow',
    '5|Total|U64||L|R|||slow',
    '9|Range|U16|||RW||0: Fine, 1: Coarse|slow',
    'see below|Clock|U16|||R|||slow',
  ];
  await page.getByLabel('Paste a table').fill(rows.join('\n').replaceAll('|', '\t'));
  await button(page, 'Read the table').click();
  await page.getByLabel('Model name').fill('Weir');
  await expect(page.getByText('The column “Poll” may change the values')).toBeVisible();
  await button(page, 'Leave out').click();
  await button(page, 'Drop the rows that cannot be read').click();
  await expect(button(page, 'uint16 6543.5 °C')).toBeVisible();
  await expect(button(page, 'Save map')).toBeDisabled();
  expect(await violations(page)).toEqual([]);
  await button(page, 'int16 -10.1 °C').click();
  await button(page, '× 0.01 12.34 V').click();
  await button(page, 'Save map').click();
  await button(page, 'Use for Unknown device #1').click();
  await page.getByRole('link', { name: 'Go to the bench' }).click();
  await page.getByRole('link', { name: 'Weir #1' }).click();
  await expect(page.getByRole('main')).toContainText('Wiping');
  await expect(page.getByRole('main')).toContainText('Low supply, Dry');

  await page.getByRole('tab', { name: 'Settings' }).click();
  await button(page, 'Change Range').click();
  await page.getByRole('dialog').getByLabel('Range').selectOption({ label: 'Coarse' });
  await page.getByRole('dialog').getByLabel('Operator').fill('Tester');
  await button(page, 'Write to instrument').click();
  await button(page, 'Close').click();
  expect(await slave.get('holding', 9, 1)).toEqual([1]);

  await page.goto('./#/archive');
  const { rows: readings } = await exportCsv(page);
  expect(Object.fromEntries(readings.map((each) => [each.channel, `${each.value} ${each.quality}`]))).toEqual(
    {
      water: '-10.1 good',
      supply: '12.34 good',
      mode: '2 good',
      alarms: '9 good',
      spare: ' failure',
      total: '4294967301 good',
    },
  );
});
