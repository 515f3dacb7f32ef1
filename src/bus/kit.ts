import { onDemand } from '../instruments/on-demand';

/** Code that the first screen does not need. It is loaded before a port is opened, and then used without waiting. */
interface Kit<Parts> {
  readonly load: () => Promise<Parts>;
  readonly parts: Parts;
}

export function kit<Parts>(load: () => Promise<Parts>): Kit<Parts> {
  let loaded: Parts | undefined;
  return {
    load: onDemand(async () => (loaded = await load())),
    get parts() {
      if (loaded === undefined) throw new Error('A port was opened before its code had been loaded.');
      return loaded;
    },
  };
}
