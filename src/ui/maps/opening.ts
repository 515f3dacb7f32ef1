/** What the editor starts with, from its path: `new/<address>@<bus>/<line>/<function>/<start>/<count>`, `edit/<id>` or `import/<address>@<bus>/<line>`. */
import { checkNumber } from '../../rules/fields';
import { lineLabel, onBus, type BusPlace } from '../../model/line';
import { checkMap } from '../../maps/check';
import { cellsOf, draftOfJson, EMPTY_DRAFT } from '../../maps/file';
import { lineOf } from '../../maps/spellings';
import { fail, ok, type Result } from '../../model/problem';
import { BUS_ADDRESSES, modelOfMap, type MapDraft, type Span } from '../../model/register-map';
import { app } from '../app';
import { openDrafts } from './draft-parts';
import { LONGEST_LOOK, READ_FUNCTIONS } from './explorer';

interface Opening {
  readonly draft: MapDraft;
  readonly place?: BusPlace;
  readonly span?: Span;
}

export function placeIn(bus: string, address: string, settings: string): BusPlace | undefined {
  const line = lineOf(settings);
  return line && checkNumber(Number(address), BUS_ADDRESSES).ok
    ? { bus, address: Number(address), line }
    : undefined;
}

/** From `<address>@<bus>` and the line settings. A link to another site's device gives none. */
export function placeInPath(device = '', settings = ''): BusPlace | undefined {
  const [address = '', bus] = device.split('@');
  const adapter = app.state?.adapters.find(({ id }) => bus === undefined || bus === encodeURIComponent(id));
  return adapter && placeIn(adapter.id, address, settings);
}

function spanIn([typed, start = NaN, wanted = NaN]: readonly number[]): Span | undefined {
  const code = READ_FUNCTIONS.find((each) => each === typed);
  const count = Math.min(wanted, LONGEST_LOOK, 0x10000 - start);
  return code && Number.isInteger(start + count) && start >= 0 && count > 0
    ? { function: code, start, count }
    : undefined;
}

/** In the spellings that the editor's lists have. */
function tidied(draft: MapDraft): MapDraft {
  const check = checkMap(draft);
  if (!check.numbering) return draft;
  const rows = draft.rows.map((row) => {
    const register = check.rows.find((each) => each.draft === row)?.register;
    return register ? { ...row, cells: cellsOf(register, row.cells) } : row;
  });
  return { ...draft, rows };
}

export function opening(path: string): Result<Opening> {
  const [mode, first = '', second = '', ...rest] = path.split('/');
  const unsaved = openDrafts.get(path);
  if (mode === 'new') {
    const place = placeInPath(first, second);
    const lines = place ? [lineLabel(place.line)] : EMPTY_DRAFT.lines;
    return ok({
      draft: unsaved ?? { ...EMPTY_DRAFT, lines, numbering: '0-based' },
      place,
      span: spanIn(rest.map(Number)),
    });
  }
  if (mode === 'import' && unsaved) return ok({ draft: tidied(unsaved), place: placeInPath(first, second) });
  const map = app.catalogue.maps.find(({ id }) => mode === 'edit' && encodeURIComponent(id) === first);
  if (!map) return fail({ code: 'map-missing' });
  const read = draftOfJson(map);
  if (!read.ok) return read;
  const user = app.state?.instruments.find(
    ({ instrument }) => instrument.model === modelOfMap(map.id),
  )?.instrument;
  const place = user && onBus(user.bus, user);
  return ok({ draft: unsaved ?? tidied({ ...read.value.draft, id: map.id }), place });
}
