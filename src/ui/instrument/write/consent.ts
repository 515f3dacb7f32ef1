/** What a write needs from the user besides its values: a name, passwords, and confirmations. */
import { modelName, word } from '../../../i18n/describe';
import { t } from '../../../i18n/translate';
import type { Access, Write } from '../../../instruments/configuration';
import { asAscii } from '../../../rules/fields';
import { DONE, type Problem, type Result } from '../../../model/problem';
import type { LiveInstrument } from '../../../model/bus-state';
import { app } from '../../app';
import type { FormField, FormValues } from '../../parts/form';
import { operatorField, takeOperator } from './operator-field';

/** The key of the field that the answer "Another unit" follows. */
export const SAME_UNIT = '@sameUnit';

const REMEMBER_MS = 600_000;
const MAX_PASSWORD = 0xffffffff;

/** By instrument and level. They live only in this page's memory. */
const remembered = new Map<string, number>();

interface Consented {
  readonly operator: string;
  readonly sameUnit: boolean;
  readonly dangerAccepted: boolean;
  readonly passwords: Readonly<Record<string, number>>;
}

export function liveOf(id: string): LiveInstrument | undefined {
  return app.state?.instruments.find(({ instrument }) => instrument.id === id);
}

/** The levels whose passwords these writes need, from the level that the instrument is at. */
export function levelsNeeded(
  access: Access | undefined,
  current: string | undefined,
  writes: readonly Write[],
): string[] {
  // The instrument is returned to its lowest level after each write.
  const above = access?.levels.slice(access.levels.indexOf(current ?? '') + 1) ?? [];
  const needed = (levels: readonly string[]): string[] =>
    levels.filter((level) => writes.some((write) => write.level === level));
  return writes.length < 2 && needed(above).length === 0 ? [] : needed(access?.levels.slice(1) ?? []);
}

export function tick(key: string, label: string, hint?: string): FormField {
  return { key, kind: 'check', label, hint, rule: (value) => (value ? undefined : t('write.tickNeeded')) };
}

function passwordOf(typed: string | number | undefined): number | undefined {
  const digits = asAscii(String(typed)).trim();
  return /^\d+$/.test(digits) && Number(digits) <= MAX_PASSWORD ? Number(digits) : undefined;
}

/** Its fields' keys begin with `@`, so that they never meet a setting's own. */
export class Consent {
  /** As they were when the dialog opened, so that no field comes or goes while the user types. */
  private readonly known: Map<string, number>;

  constructor(private readonly id: string) {
    this.known = new Map(remembered);
  }

  fields(levels: readonly string[], dangerous: boolean): FormField[] {
    const live = liveOf(this.id);
    const model = live?.instrument.model ?? '';
    return [
      operatorField(true),
      ...levels
        .filter((level) => !this.known.has(this.keyOf(level)))
        .map((level): FormField => ({
          key: `@password-${level}`,
          kind: 'text',
          secret: true,
          label: t('write.password', { level: word(model, level) }),
          hint: t('write.passwordHint'),
          rule: (typed) => (passwordOf(typed) === undefined ? t('write.passwordInvalid') : undefined),
        })),
      ...(live?.instrument.unconfirmed
        ? [tick('@model', t('write.model', { model: modelName(model) }), t('write.modelHint'))]
        : []),
      ...(live?.mayBeSwapped ? [tick(SAME_UNIT, t('write.sameUnit'), t('write.sameUnitHint'))] : []),
      ...(dangerous ? [tick('@danger', t('write.accept'))] : []),
    ];
  }

  /** Keeps the operator's name, and the user's word on the model. */
  async give(values: FormValues, levels: readonly string[]): Promise<Result<Consented>> {
    const name = takeOperator(values);
    const confirmed = values['@model'] ? await app.bus.editInstrument(this.id, { unconfirmed: false }) : DONE;
    if (!confirmed.ok) return confirmed;
    const passwords = levels.flatMap((level) => {
      const password = passwordOf(values[`@password-${level}`]) ?? this.known.get(this.keyOf(level));
      return password === undefined ? [] : [[level, password] as const];
    });
    return {
      ok: true,
      value: {
        operator: name,
        sameUnit: Boolean(values[SAME_UNIT]),
        dangerAccepted: Boolean(values['@danger']),
        passwords: Object.fromEntries(passwords),
      },
    };
  }

  /** Remembers a password that worked, and forgets one that did not. */
  learn(level: string | undefined, { passwords }: Consented, problem: Problem | undefined): void {
    const password = passwords[level ?? ''];
    if (level === undefined || password === undefined) return;
    const key = this.keyOf(level);
    if (problem?.code === 'wrong-password') {
      remembered.delete(key);
      this.known.delete(key);
    } else if (!problem && !remembered.has(key)) {
      remembered.set(key, password);
      setTimeout(() => remembered.delete(key), REMEMBER_MS);
    }
  }

  /** After a write that may have changed a password. */
  forget(): void {
    for (const key of remembered.keys()) if (key.startsWith(this.keyOf(''))) remembered.delete(key);
  }

  private keyOf(level: string): string {
    return `${this.id} ${level}`;
  }
}
