/** The set-up's fields for each bottle's label. What is on the shelf is filled in. */
import { t } from '../../i18n/translate';
import type { Label, Medium, Standard } from '../../model/calibration';
import { isExpired } from '../../rules/calibration-status';
import { sameContents, sameText, shelfEntryFor, type BottleContents } from '../../rules/lots';
import type { FormField } from '../parts/form';
import { isOtherLot, labelFields, labelFrom, type Typed } from './fields';
import type { FormSection } from './sectioned-form';
import { mediumName } from './wording';

/** One bottle or reference instrument. Several points, and several probes, can share it. */
interface Bottle {
  readonly id: string;
  readonly contents: BottleContents;
  readonly name: string;
  readonly lots: readonly Standard[];
  readonly picked: Standard | undefined;
  /** Of its label's fields. It changes with the pick, so that they are filled in anew. */
  readonly prefix: string;
}

export function bottlesFor(standards: readonly Medium[], shelf: readonly Standard[], typed: Typed): Bottle[] {
  const bottles = new Map<string, Bottle>();
  for (const medium of standards) {
    const contents = shelfEntryFor(medium);
    if (!contents) continue;
    const id = `${contents.kind}${contents.value ?? ''}`;
    const lots = shelf
      .filter((lot) => sameContents(lot, contents))
      .sort((a, b) => Number(isExpired(a, Date.now())) - Number(isExpired(b, Date.now())) || b.time - a.time);
    const pick = typed[`shelf.${id}`];
    const picked = pick === undefined ? lots[0] : lots.find((lot) => lot.id === pick);
    const name = contents.kind === 'reference' ? t('cal.kind.reference') : mediumName(medium);
    bottles.set(id, { id, contents, name, lots, picked, prefix: `${id}.${picked?.id ?? ''}` });
  }
  return [...bottles.values()];
}

export function labelOf(medium: Medium, bottles: readonly Bottle[], typed: Typed): Label {
  const entry = shelfEntryFor(medium);
  return labelFrom(
    typed,
    bottles.find(({ contents }) => entry && sameContents(contents, entry))?.prefix ?? '',
  );
}

function shelfField({ id, lots }: Bottle): FormField[] {
  if (lots.length === 0) return [];
  const choices = lots.map(({ id: value, maker, lot, expiry }) => ({
    value,
    label: [maker, lot, expiry].filter(Boolean).join(' · '),
  }));
  return [
    {
      key: `shelf.${id}`,
      label: t('cal.fromShelf'),
      kind: 'choice',
      initial: lots[0]?.id,
      choices: [...choices, { value: 'other', label: t('cal.otherLot') }],
    },
  ];
}

export function bottleSection(bottle: Bottle, typed: Typed): FormSection {
  const { prefix, picked, lots } = bottle;
  const entered = labelFrom(typed, prefix, picked);
  const known = lots.find(({ lot }) => lot !== '' && sameText(lot, entered.lot))?.expiry ?? '';
  // What was read from the form can still hold the expiry that is about to give way.
  const givesWay = isOtherLot(prefix, typed, picked) && entered.expiry === picked?.expiry;
  const label = givesWay ? { ...entered, expiry: known } : entered;
  const expired = isExpired(label, Date.now());
  return {
    heading: bottle.name,
    fields: [...labelFields(prefix, typed, picked, known), ...shelfField(bottle)],
    warnings: expired ? [t('cal.expiredWarning', { standard: bottle.name, date: label.expiry })] : [],
  };
}
