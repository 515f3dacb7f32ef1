/** What the user answered for a table, kept for the next file that has the same titles. */
import { mapValues, omit, pick } from 'es-toolkit';
import * as v from 'valibot';
import {
  DATE_ORDERS,
  ENCODINGS,
  type ImportAnswers,
  type ImportPreview,
  type ImportQuestion,
} from '../../model/archive';
import { Preference } from '../settings/preference';

const MOST_LAYOUTS = 30;

const LAYOUT = v.object({
  /** The line of titles. */
  header: v.string(),
  origin: v.string(),
  /** What that file gave for each column's quantity and unit, and for each code's meaning. */
  read: v.record(v.string(), v.string()),
  answers: v.partial(
    v.object({
      encoding: v.picklist(ENCODINGS),
      dateOrder: v.picklist(DATE_ORDERS),
      decimal: v.picklist(['.', ',', 'both']),
      offset: v.number(),
      zone: v.string(),
      sheet: v.string(),
      instrument: v.string(),
      columns: v.array(v.number()),
      noValue: v.array(v.string()),
      codes: v.record(v.string(), v.picklist(['no-value', 'real'])),
      meanings: v.record(
        v.string(),
        v.partial(v.object({ channel: v.string(), unit: v.string(), probe: v.string() })),
      ),
    }),
  ),
});

type Layout = v.InferOutput<typeof LAYOUT>;

interface Recalled {
  readonly answers: ImportAnswers;
  /** Something that the user said of the earlier file does not fit this one, such as its instrument. */
  readonly differs: boolean;
}

const stored = new Preference('import-layouts');

/** Newest first. A backup can bring any text here. */
function layouts(): Layout[] {
  const parsed = v.safeParse(v.pipe(v.string(), v.parseJson(), v.array(LAYOUT)), stored.get());
  return parsed.success ? parsed.output : [];
}

function readOf({ columns, codes = [] }: ImportPreview): Layout['read'] {
  return Object.fromEntries([
    ...columns.map(({ index, channel, unit }) => [index, `${channel} [${unit}]`] as const),
    ...codes.flatMap(({ key, means }) => (key && means ? [[key, means] as const] : [])),
  ]);
}

/** The line of titles, by which a layout is known. It is empty for a table that has none. */
export function headerOf({ titleLines, headerLine }: ImportPreview): string {
  return titleLines.find(({ line }) => line === headerLine)?.text ?? '';
}

export function remember(preview: ImportPreview, given: ImportAnswers): void {
  const { origin } = preview;
  const header = headerOf(preview);
  if (header === '') return;
  const others = layouts().filter((each) => each.header !== header || each.origin !== origin);
  const newest = { header, origin, read: readOf(preview), answers: v.parse(LAYOUT.entries.answers, given) };
  stored.set(JSON.stringify([newest, ...others].slice(0, MOST_LAYOUTS)));
}

/** Undefined for a new layout. */
export async function recall(
  previewWith: (answers: ImportAnswers) => Promise<ImportPreview | undefined>,
): Promise<Recalled | undefined> {
  const all = layouts();
  const guessed = all.length > 0 ? await previewWith({}) : undefined;
  const sheet = all.find(({ answers }) => guessed?.sheets.includes(answers.sheet ?? ''))?.answers.sheet;
  const inSheet = sheet === undefined || sheet === guessed?.sheet ? guessed : await previewWith({ sheet });
  const lines = new Map(inSheet?.titleLines.map(({ text, line }) => [text, line] as const).reverse());
  const newest = all.find(({ header }) => lines.has(header));
  if (!newest) return undefined;
  const headerLine = lines.get(newest.header);
  const where = { sheet: inSheet?.sheet, ...(headerLine !== inSheet?.headerLine && { headerLine }) };
  const preview = where.headerLine ? await previewWith(where) : inSheet;
  if (!preview) return undefined;
  const own = all.find(({ header, origin }) => header === newest.header && origin === preview.origin);
  const { answers, differs } = fitted(own ?? newest, preview);
  return { answers: { ...answers, ...where }, differs };
}

/** The earlier answers, less those that this file contradicts or settles by itself. */
function fitted({ origin, read, answers }: Layout, preview: ImportPreview): Recalled {
  const asked = (['encoding', 'dateOrder', 'decimal'] satisfies ImportQuestion[]).filter(
    (key) => preview.questions[key],
  );
  const isOwn = origin === preview.origin;
  const now = readOf(preview);
  const earlier = answers.meanings ?? {};
  const probeNow = (was = ''): string | undefined =>
    preview.probes.find(({ id, formerIds }) => isOwn && (id === was || formerIds.includes(was)))?.id;
  const meanings = mapValues(earlier, ({ probe, ...said }, index) =>
    read[index] === now[index] ? { ...said, ...(probeNow(probe) && { probe: probeNow(probe) }) } : {},
  );
  const size = (all: typeof earlier): number =>
    Object.values(all).flatMap((it) => Object.values(it).filter(Boolean)).length;
  // 999 may have been a code in one file, and stand among its like in the next.
  const isOverruled = (key: string, said: string): boolean =>
    ![undefined, read[key], said].includes(now[key]);
  const codes =
    answers.codes && Object.entries(answers.codes).filter(([key, said]) => !isOverruled(key, said));
  const fitting = {
    ...pick(answers, [...asked, 'offset', 'zone', 'columns', 'noValue']),
    meanings,
    ...(codes && { codes: Object.fromEntries(codes) }),
  };
  const isOrderPossible = preview.dateOrders.some((order) => order === answers.dateOrder);
  return {
    answers: {
      ...(isOrderPossible ? fitting : omit(fitting, ['dateOrder'])),
      ...(isOwn && { instrument: answers.instrument }),
    },
    differs:
      (!isOwn && answers.instrument !== undefined) ||
      size(meanings) < size(earlier) ||
      Object.entries(answers.codes ?? {}).some(([key, said]) => isOverruled(key, said)),
  };
}
