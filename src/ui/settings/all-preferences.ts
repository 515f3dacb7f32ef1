/** The preferences as a whole: in a backup, and put in force when something else than Settings changes them. */
import type { Preferences } from '../../model/archive';
import { notification } from '../logging/signals';
import { applyLanguage } from './language';
import { applyTheme, storedTheme } from './theme';

/** Other sites may share the origin, and so `localStorage`. */
const isOurs = ([key]: [string, unknown]): boolean => key.startsWith('probebook');

/** A browser that blocks site data throws on any use of `localStorage`. It then has no preferences. */
export function storedPreferences(): Preferences {
  try {
    return Object.fromEntries(Object.entries<string>(localStorage).filter(isOurs));
  } catch {
    return {};
  }
}

export function applyPreferences(): Promise<void> {
  applyTheme(storedTheme());
  return applyLanguage();
}

/** Choices made here stay. */
export function adoptPreferences(restored: Preferences): Promise<void> {
  try {
    for (const [key, value] of Object.entries(restored).filter(isOurs)) {
      if (localStorage.getItem(key) === null) localStorage.setItem(key, value);
    }
  } catch {
    // See `storedPreferences`.
  }
  // The browser's permission does not travel, and without it the ticked box would promise nothing.
  const permitted = 'Notification' in window && Notification.permission === 'granted';
  if (!permitted && notification.get() === 'on') notification.set('off');
  return applyPreferences();
}
