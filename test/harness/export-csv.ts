import type { Page } from '@playwright/test';
import Papa from 'papaparse';
import { button } from './bench-page';
import { downloadBy, removeSavePicker } from './download';

interface ExportedCsv {
  readonly fileName: string;
  /** As downloaded, with its byte order mark if it has one. */
  readonly text: string;
  readonly columns: string[];
  /** Cells by column name. */
  readonly rows: Record<string, string>[];
}

/** Clicks `Export CSV` on the screen that is showing. */
export async function exportCsv(page: Page): Promise<ExportedCsv> {
  await page.addInitScript(removeSavePicker);
  const { fileName, bytes } = await downloadBy(button(page, 'Export CSV'));
  const text = bytes.toString();
  const { data, meta, errors } = Papa.parse<Record<string, string>>(text, {
    header: true,
    skipEmptyLines: true,
  });
  if (errors.length > 0) throw new Error(`The export is not well-formed CSV: ${JSON.stringify(errors[0])}`);
  return { fileName, text, columns: meta.fields ?? [], rows: data };
}
