import { Preference } from './preference';

export const THEMES = ['system', 'light', 'dark'] as const;

type Theme = (typeof THEMES)[number];

const stored = new Preference('theme');

export function storedTheme(): Theme {
  return THEMES.find((theme) => theme === stored.get()) ?? 'system';
}

export function applyTheme(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
}

export function chooseTheme(theme: Theme): void {
  applyTheme(theme);
  stored.set(theme);
}
