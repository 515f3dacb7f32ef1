import { BUILT_IN } from '../../../src/instruments/built-in';
import { describe, expect, test } from 'vitest';
import { EN } from '../../../src/i18n/en';
import { formatValue } from '../../../src/i18n/format';
import { Glossary } from '../../../src/i18n/glossary';
import { useLanguage } from '../../../src/i18n/language';
import { RU } from '../../../src/i18n/ru';
import { t } from '../../../src/i18n/translate';
import { ZH } from '../../../src/i18n/zh';
import type { Driver } from '../../../src/instruments/driver';
import { preferredLanguage, type Language } from '../../../src/model/language';

const forms = (message: string | object) =>
  typeof message === 'string' ? [message] : Object.values<string>(message);

/** `{count}` aside, which a form for one number may spell out. */
const placeholders = (text: string) => [...new Set(text.match(/\{(?!count)\w+\}/g))].sort().join();

function faults(
  english: Record<string, string | object>,
  other: Record<string, string | object>,
  script: RegExp,
) {
  return Object.entries(english).flatMap(([key, message]) => {
    const source = forms(message).at(-1);
    const isProse = /[a-z]{3} [a-z]{3}/.test(source.replace(/\{\w+\}/g, ''));
    const sound = (text: string) =>
      placeholders(text) === placeholders(source) && (!isProse || script.test(text));
    return other[key] !== undefined && forms(other[key]).every(sound) ? [] : [key];
  });
}

async function tablesOf(driver: Driver, language: Language) {
  const words = (await Glossary.load(language)).models[driver.model];
  const { settings, calibration } = await words.details();
  return [words.card(driver), settings, calibration];
}

describe.each([
  ['zh', ZH, /\p{Script=Han}/u],
  ['ru', RU, /\p{Script=Cyrillic}/u],
] as const)('%s', (language, screens, script) => {
  test('the screens keep every placeholder, and leave no sentence in English', () => {
    expect(faults(EN, screens, script)).toEqual([]);
  });

  test.each(BUILT_IN)('so does $model', async (driver) => {
    const [english, other] = [await tablesOf(driver, 'en'), await tablesOf(driver, language)];
    expect(english.flatMap((table, part) => faults(table, other[part], script))).toEqual([]);
  });
});

test('plurals and numbers follow the language', async () => {
  await useLanguage('ru');
  const endings = [1, 2, 5, 21].map((count) => t('alarms.count', { count }).replace(/[\d\s]/g, ''));
  expect(new Set(endings).size).toBe(3);
  expect(endings[3]).toBe(endings[0]);
  expect(formatValue(1234.5, 2)).toBe('1234,50');
  await useLanguage('en');
  expect(formatValue(-0.001, 2)).toBe('0.00');
});

test.each([
  [['de-DE', 'ru-RU', 'en'], 'ru'],
  [['zh-TW'], 'zh'],
  [['fr'], 'en'],
])('a browser with %j gets %s', (tags, expected) => expect(preferredLanguage(tags)).toBe(expected));
