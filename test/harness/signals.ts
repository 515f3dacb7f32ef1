import type { Page } from '@playwright/test';

/** Turns notifications on, and counts the tones and notifications of every page loaded from now on. */
export async function recordSignals(page: Page) {
  await page.addInitScript(() => {
    const signals = { tones: 0, notifications: [] as string[] };
    const { start } = OscillatorNode.prototype;
    OscillatorNode.prototype.start = function (when) {
      signals.tones++;
      start.call(this, when);
    };
    // A headless browser shows none.
    class Notification {
      static permission = 'granted';
      constructor(_title: string, { body }: NotificationOptions) {
        signals.notifications.push(body);
      }
    }
    localStorage.setItem('probebook-alarm-notification', 'on');
    Object.assign(window, { signals, Notification });
  });
  return () => page.evaluate(() => window['signals'] as { tones: number; notifications: string[] });
}
