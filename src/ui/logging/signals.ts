/** What the page does, beyond the screen, to keep logging going and to make an alarm noticed. */
import { t } from '../../i18n/translate';
import type { AppState } from '../../model/bus-state';
import { app } from '../app';
import { Preference } from '../settings/preference';
import { alarmLine } from './alarm-banner';
import { unacknowledged } from './alarm-text';
import { stoppages } from './stoppages';

export const sound = new Preference('alarm-sound');
/** On unless it is turned off, since nothing else tells of a stopped log in time. */
export const stoppageSound = new Preference('stoppage-sound');
export const notification = new Preference('alarm-notification');

const BEEP_EVERY_MS = 3000;

let audio: AudioContext | undefined;
let beepedAt = -Infinity;

export function beep(): void {
  audio ??= new AudioContext();
  // Until the user has touched the page, the browser keeps it silent. Tones must not pile up meanwhile.
  if (audio.state !== 'running') void audio.resume();
  if (audio.state !== 'running' && !navigator.userActivation.hasBeenActive) return;
  for (const delay of [0, 0.3]) {
    const tone = new OscillatorNode(audio, { frequency: 880 });
    tone.connect(new GainNode(audio, { gain: 0.3 })).connect(audio.destination);
    tone.start(audio.currentTime + delay);
    tone.stop(audio.currentTime + delay + 0.18);
  }
}

/** A stoppage that mends itself sooner than this wakes nobody. */
const STOPPAGE_GRACE_MS = 2000;

interface Signal {
  readonly id: string;
  readonly text: string;
  readonly audible: boolean;
}

/** Whether this page has logged. An adapter that is missing when the app opens is no news to whoever opened it. */
let hasLogged = false;
let stoppedSince = new Map<string, number>();
let notified = new Set<string>();

function stoppageSignals(): Signal[] {
  const fresh = stoppages().filter((each) => each.fresh);
  const now = performance.now();
  stoppedSince = new Map(fresh.map(({ id }) => [id, stoppedSince.get(id) ?? now]));
  const audible = stoppageSound.get() !== 'off' && (hasLogged || sound.get() === 'on');
  // A hidden page may not run again for a minute.
  return fresh
    .filter(
      ({ id, past }) => past ?? (document.hidden || now - (stoppedSince.get(id) ?? now) >= STOPPAGE_GRACE_MS),
    )
    .map(({ id, headline, cause }) => ({ id, text: `${headline} ${cause}`, audible }));
}

function alarmSignals(state: AppState | undefined): Signal[] {
  if (!state || state.connection.phase === 'other-tab') return [];
  const audible = sound.get() === 'on';
  return unacknowledged(state).map((event) => ({ id: event.id, text: alarmLine(event, state), audible }));
}

function give(signals: readonly Signal[]): void {
  if (signals.some(({ audible }) => audible) && performance.now() - beepedAt >= BEEP_EVERY_MS) {
    beepedAt = performance.now();
    beep();
  }
  const news = signals.filter(({ id }) => !notified.has(id));
  notified = new Set(signals.map(({ id }) => id));
  if (
    news.length === 0 ||
    notification.get() !== 'on' ||
    !('Notification' in window) ||
    Notification.permission !== 'granted'
  )
    return;
  new Notification(`${t('app.name')}: ${t('alarms.count', { count: signals.length })}`, {
    body: news.map(({ text }) => text).join('\n'),
    icon: './icon-192.png',
  });
}

let wakeLock: Promise<WakeLockSentinel | undefined> | undefined;

/** The browser releases the lock when the page is hidden, so it is asked for again when the page shows. */
function stayAwake({ connection, instruments }: AppState): void {
  const logging = connection.phase === 'connected' || connection.phase === 'lost';
  const wanted =
    logging && !document.hidden && instruments.some(({ instrument }) => instrument.state === 'active');
  if (wanted && 'wakeLock' in navigator) {
    // It is refused on a low battery. Logging goes on, and a sleep is marked as a gap.
    wakeLock ??= navigator.wakeLock.request().catch(() => undefined);
  } else {
    void wakeLock?.then((sentinel) => sentinel?.release());
    wakeLock = undefined;
  }
}

export function startSignals(): void {
  const follow = (): void => {
    if (app.state) stayAwake(app.state);
    hasLogged ||= app.state?.connection.phase === 'connected';
    // Read now, so that the choices are still known if the site's data is cleared.
    for (const preference of [sound, stoppageSound, notification]) preference.get();
    give([...stoppageSignals(), ...alarmSignals(app.state)]);
  };
  app.addEventListener('change', follow);
  document.addEventListener('visibilitychange', follow);
}
