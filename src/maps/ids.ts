/** Gives each register the id that readings and records hold, and keeps it through every edit. */
import { sharedChannelOf, squeezed } from './spellings';
import type { Layout, MapRegister, Retired } from '../model/register-map';

function wantedId({ name, kind }: MapRegister): string {
  const shared = kind === 'channel' ? sharedChannelOf(name) : undefined;
  const slug = name
    .normalize('NFKC')
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu)
    ?.join('-')
    .slice(0, 60);
  return shared ?? slug ?? 'value';
}

/** Renamed in a spreadsheet, which carries no ids. */
function isSameValue(a: MapRegister, b: MapRegister): boolean {
  return a.function === b.function && a.address === b.address && a.bit === b.bit && a.unit === b.unit;
}

export function withIds(
  registers: readonly MapRegister[],
  retired: readonly Retired[],
  earlier: Pick<Layout, 'registers' | 'retired'> | undefined,
): Pick<Layout, 'registers' | 'retired'> {
  const before = earlier?.registers ?? [];
  const known = new Map(
    [...retired, ...(earlier?.retired ?? []), ...before].map(({ id, name }) => [id, name]),
  );
  const ids = new Map(registers.filter(({ id }) => id !== '').map((each) => [each, each.id]));
  const used = new Set(ids.values());
  const give = (candidates: (register: MapRegister) => string[]): void => {
    const channelsFirst = registers.toSorted(
      (a, b) => Number(b.kind === 'channel') - Number(a.kind === 'channel'),
    );
    for (const register of channelsFirst.filter((each) => !ids.has(each))) {
      const id = candidates(register).find((each) => !used.has(each));
      if (id === undefined) continue;
      ids.set(register, id);
      used.add(id);
    }
  };

  const lowerCase = [...known].map(([id, name]) => ({ id, name: name.toLowerCase() }));
  give((register) => {
    const name = register.name.toLowerCase();
    return lowerCase.filter((old) => old.name === name).map(({ id }) => id);
  });
  const squeezedNames = before.map(({ name }) => squeezed(name));
  give((register) => {
    const name = squeezed(register.name);
    return before
      .filter((old, at) => squeezedNames[at] === name || isSameValue(old, register))
      .map(({ id }) => id);
  });
  give((register) => {
    const wanted = wantedId(register);
    let id = wanted;
    for (let number = 2; used.has(id) || known.has(id); number++) id = `${wanted}-${number}`;
    return [id];
  });
  return {
    registers: registers.map((register) => ({ ...register, id: ids.get(register) ?? register.id })),
    retired: [...known].filter(([id]) => !used.has(id)).map(([id, name]) => ({ id, name })),
  };
}
