import type { LiveInstrument } from '../../../model/bus-state';
import type { Problem } from '../../../model/problem';
import { app } from '../../app';

/** Why the instrument cannot be asked anything at present. */
export function obstacle({ gap }: LiveInstrument): Problem | undefined {
  const phase = app.state?.connection.phase;
  if (phase === 'other-tab') return { code: 'other-tab' };
  if (phase === 'lost') return { code: 'port-lost' };
  if (phase !== 'connected') return { code: 'not-connected' };
  return gap === 'no-reply' || gap === 'replaced' ? { code: gap } : undefined;
}

/** It changes whenever what was read from the instrument may no longer be true of what is there now. */
export function contactOf({ gap, instrument, underTest }: LiveInstrument): readonly unknown[] {
  const { id, model, serial, address, line } = instrument;
  return [app.state?.connection.phase, gap, underTest, id, model, serial, address, line];
}
