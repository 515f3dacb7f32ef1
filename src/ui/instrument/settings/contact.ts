import type { AdapterState, LiveInstrument } from '../../../model/bus-state';
import type { Problem } from '../../../model/problem';
import { app } from '../../app';
import { adapterOf } from '../../parts/places';

function adapterUnder({ instrument }: LiveInstrument): AdapterState | undefined {
  return app.state && adapterOf(app.state, instrument.bus);
}

/** Whether its line is left to another master. */
export function isOnlyOverheard(live: LiveInstrument): boolean {
  const sending = adapterUnder(live)?.listening?.sending;
  return sending === 'never' || sending === 'yield';
}

/** Why the instrument cannot be asked anything at present. */
export function obstacle(live: LiveInstrument): Problem | undefined {
  const phase = adapterUnder(live)?.connection.phase;
  if (phase === 'other-tab') return { code: 'other-tab' };
  if (phase === 'lost') return { code: 'port-lost' };
  if (phase !== 'connected') return { code: 'not-connected' };
  if (isOnlyOverheard(live)) return { code: 'listening-only' };
  const { gap } = live;
  return gap === 'no-reply' || gap === 'replaced' ? { code: gap } : undefined;
}

/** It changes whenever what was read from the instrument may no longer be true of what is there now. */
export function contactOf(live: LiveInstrument): readonly unknown[] {
  const { gap, instrument, underTest } = live;
  const { id, model, serial, bus, address, line } = instrument;
  const phase = adapterUnder(live)?.connection.phase;
  return [phase, isOnlyOverheard(live), gap, underTest, id, model, serial, bus, address, line];
}
