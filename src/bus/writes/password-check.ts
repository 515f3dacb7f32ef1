import type { Access, Setting } from '../../instruments/configuration';

/** Enters a level and leaves it again. It changes no setting, but its frames are writes, and are recorded. */
export function passwordCheck(access: Access, level: string): Setting {
  const [lowest] = access.levels;
  return {
    key: 'passwordCheck',
    group: '',
    fields: [],
    write: {
      level,
      testsPassword: true,
      send: (device) => device.write(access.enter(lowest, 0)),
      check: async (device) => (await access.current(device)) === lowest,
      irreversible: true,
    },
  };
}
