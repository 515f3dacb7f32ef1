import { ok } from '../../../model/problem';
import { readBlocks, type Contact, type TakeMeasurement, type Overhearing, type Reader } from '../../reader';
import { holding, RegisterImage } from '../../register-image';
import { SETTLING_AFTER_WIPE_MS } from '../registers';
import { offerStart } from '../start';
import { WarmUp, type Unsettled } from '../warm-up';
import { measurementOf, valuesIn, type ProbeValues } from './decode';
import { LongerRead } from './longer-read';
import type { ProbeModel } from './models';
import { LAYOUTS, REGISTER, type ProbeLayout } from './registers';

function begin(layout: ProbeLayout, contact: Contact): TakeMeasurement {
  const { now } = contact;
  const warmUp = new WarmUp(contact, layout.settling);
  const span = layout.values.find(({ onlyWith }) => onlyWith)?.onlyWith;
  const longer = span && new LongerRead(span, now);
  let startedAt = -Infinity;
  let startDue = false;

  return async (device) => {
    if (startDue) {
      if (await offerStart(device, 'newer')) warmUp.restart();
      startedAt = now();
    }
    const reads = longer && (await longer.isAnswered(device)) ? [longer.span] : layout.reads;
    startDue = false;
    const seen = valuesIn(new RegisterImage(await readBlocks(device, reads)), layout);
    const unsettled = warmUp.next(seen);
    // A start that is a write is the user's to send. A zero that may be true gets one start, in case it is not.
    const isIdle = unsettled === 'readsZero' || (unsettled !== undefined && seen.value === 0);
    startDue = layout.start === 'read' && isIdle && now() - startedAt > 2 * warmUp.lastsMs;
    return measurementOf(seen, layout, unsettled);
  };
}

function watching(layout: ProbeLayout, measuresEveryMs: number): Overhearing['watch'] {
  return (contact) => {
    const warmUp = new WarmUp(contact, layout.settling);
    const judge = (seen: ProbeValues): Unsettled | undefined => warmUp.overheard(seen, measuresEveryMs);
    return (heard) => {
      const unsettled = judge(valuesIn(heard, layout));
      return (image) => {
        const seen = valuesIn(image, layout);
        // A master that never reads the main value leaves only the time to go by.
        return ok(measurementOf(seen, layout, seen.value === undefined ? judge(seen) : unsettled));
      };
    };
  };
}

export function readerOf(model: ProbeModel, measuresEveryMs: number): Reader {
  const layout = LAYOUTS[model];
  const unsettlesMs: Record<number, number> = {};
  if (layout.wiper) unsettlesMs[REGISTER.wipe] = SETTLING_AFTER_WIPE_MS;
  if (layout.start === 'write') unsettlesMs[REGISTER.startByWrite] = layout.settling.lastsMs;
  return {
    reads: () => layout.reads,
    decode: (image) => ok(measurementOf(valuesIn(image, layout), layout)),
    begin: (contact) => begin(layout, contact),
    overheard: {
      calibratedBy: [
        ...layout.pairs.map(({ register }) => holding(register, 4)),
        ...(layout.calibratedBy ?? []),
      ],
      unsettlesMs,
      watch: watching(layout, measuresEveryMs),
    },
  };
}
