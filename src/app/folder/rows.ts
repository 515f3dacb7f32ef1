import { startsWith } from './hash';

/** How many rows a file has for each second. Every dialect begins a row with its date and time. */
async function rowsBySecond(file: Blob): Promise<Map<string, number>> {
  const counts = new Map<string, number>();
  for (const row of (await file.text()).split('\r\n').slice(1, -1)) {
    const second = row.slice(0, 10) + row.slice(11, 19);
    counts.set(second, (counts.get(second) ?? 0) + 1);
  }
  return counts;
}

/** Totals would not tell: while some readings are deleted or damaged, others are logged. */
export async function losesRows(before: Blob, after: Blob | undefined): Promise<boolean> {
  if (!after) return before.size > 0;
  if (await startsWith(after, before)) return false;
  const left = await rowsBySecond(after);
  return [...(await rowsBySecond(before))].some(([second, count]) => count > (left.get(second) ?? 0));
}
