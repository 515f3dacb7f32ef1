import { readFile } from 'node:fs/promises';
import type { Page } from '@playwright/test';
import Papa from 'papaparse';

interface ExportedCsv {
  readonly fileName: string;
  /** As downloaded, with its byte order mark if it has one. */
  readonly text: string;
  readonly columns: string[];
  /** Cells by column name. */
  readonly rows: Record<string, string>[];
}

function removeSavePicker(): void {
  Reflect.deleteProperty(window, 'showSaveFilePicker');
}

/** Clicks `Export CSV` on the screen that is showing. The save dialog cannot be driven, so it is taken away. */
export async function exportCsv(page: Page): Promise<ExportedCsv> {
  await page.addInitScript(removeSavePicker);
  await page.evaluate(removeSavePicker);
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'Export CSV', exact: true }).click(),
  ]);
  const text = await readFile(await download.path(), 'utf8');
  const { data, meta, errors } = Papa.parse<Record<string, string>>(text, {
    header: true,
    skipEmptyLines: true,
  });
  if (errors.length > 0) throw new Error(`The export is not well-formed CSV: ${JSON.stringify(errors[0])}`);
  return { fileName: download.suggestedFilename(), text, columns: meta.fields ?? [], rows: data };
}
