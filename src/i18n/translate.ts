import type { EN } from './en';
import { localised, texts } from './language';
import type { Plural } from './translation';

type Messages = typeof EN;
export type MessageKey = keyof Messages;

type Placeholders<Text> = Text extends `${string}{${infer Name}}${infer Rest}`
  ? Name | Placeholders<Rest>
  : never;
type Names<Message> = Message extends Plural
  ? 'count' | Placeholders<Message['other']>
  : Placeholders<Message>;
type Values = Readonly<Record<string, string | number>>;

/** A message with placeholders needs a value for each, or it does not compile. */
type Arguments<Key extends MessageKey> = [Names<Messages[Key]>] extends [never]
  ? []
  : [values: Readonly<Record<Names<Messages[Key]>, string | number>>];

const plurals = localised((tag) => new Intl.PluralRules(tag));
const numbers = localised((tag) => new Intl.NumberFormat(tag, { maximumFractionDigits: 6 }));

/** For a key that is chosen at run time together with its values. */
export function translate(key: MessageKey, values: Values = {}): string {
  // A stored record may hold a word that this version does not know.
  const message: string | Plural = texts[key] ?? key;
  const text =
    typeof message === 'string'
      ? message
      : (message[plurals().select(Number(values.count))] ?? message.other);
  return text.replace(/\{(\w+)\}/g, (_, name: string) => {
    const value = values[name] ?? '';
    return typeof value === 'number' ? numbers().format(value) : value;
  });
}

export function t<Key extends MessageKey>(key: Key, ...[values]: Arguments<Key>): string {
  return translate(key, values);
}
