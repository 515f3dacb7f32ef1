import Papa from 'papaparse';

/** The cells of each row, by column name. */
export function rowsOf(text: string): Record<string, string>[] {
  return Papa.parse<Record<string, string>>(text, { header: true, skipEmptyLines: true }).data;
}
