import { localText } from '../../rules/local-text';

/** Long enough for the browser to have taken the file, whatever its size. */
const KEEP_MS = 600_000;

/** An ordinary download. */
export function download(name: string, blob: Blob): void {
  const url = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), KEEP_MS);
}

/** Such as `probebook-readings-2026-01-15-1204.csv`, in local time. */
export function fileName(kind: string, extension: string, demo: boolean): string {
  const local = localText(Date.now());
  const stamp = `${local.slice(0, 10)}-${local.slice(11, 13)}${local.slice(14, 16)}`;
  return `probebook-${demo ? 'demo-' : ''}${kind}-${stamp}.${extension}`;
}
