import { parseArgs } from 'node:util';

/** Stored data belongs to the origin, so the port is fixed, and a busy one is an error. */
export const DEFAULT_PORT = 4850;

type CommandLine =
  | { readonly action: 'serve'; readonly port: number }
  | { readonly action: 'help' | 'version' }
  | { readonly action: 'refuse'; readonly reason: string };

const OPTIONS = {
  port: { type: 'string', short: 'p', default: String(DEFAULT_PORT) },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

export function usage(command: string): string {
  return `Usage: ${command} [--port N]

Serves Probebook to this computer only, at http://localhost:${DEFAULT_PORT}/

  -p, --port N   Use another port. The browser keeps logged data separately for each port.
  -v, --version  Print the version.
  -h, --help     Print this text.`;
}

export function parseOptions(args: string[]): CommandLine {
  let values;
  try {
    ({ values } = parseArgs({ args, options: OPTIONS }));
  } catch {
    return { action: 'refuse', reason: `Cannot use "${args.join(' ')}".` };
  }
  if (values.help) return { action: 'help' };
  if (values.version) return { action: 'version' };
  const port = Number(values.port);
  return /^\d+$/.test(values.port) && port >= 1 && port <= 65535
    ? { action: 'serve', port }
    : { action: 'refuse', reason: `"${values.port}" is not a port. Give a whole number from 1 to 65535.` };
}
