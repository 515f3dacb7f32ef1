import { exceptionText, problemText, word } from '../../i18n/describe';
import { formatMilliseconds } from '../../i18n/format';
import { t } from '../../i18n/translate';
import { hexWord } from '../../maps/numbers';
import type { FunctionCode } from '../../model/console';
import type { Ask, Frame, FrameMeaning } from '../../model/frame';
import { lineLabel } from '../../model/line';
import type { LineProblem } from '../../model/problem';

const MAX_NAMES = 5;
const MAX_VALUES = 20;

function some(items: readonly (string | number)[], max: number): string {
  return [...items.slice(0, max), ...(items.length > max ? ['…'] : [])].join(', ');
}

function namesText({ names, model = '' }: Ask): string {
  return names.length > 0
    ? ` (${some(
        names.map((name) => word(model, name)),
        MAX_NAMES,
      )})`
    : '';
}

function failureText(problem: LineProblem, { model }: Ask): string {
  const { code } = problem;
  if (code === 'refused')
    return t('monitor.exception', { ...problem, meaning: exceptionText(problem.exception, model) });
  return code === 'no-reply' || code === 'echo-only' || code === 'garbled'
    ? t(`monitor.${code}`)
    : problemText(problem);
}

export function meaningText(meaning: FrameMeaning): string {
  const values =
    'values' in meaning && meaning.values?.length ? ` = ${some(meaning.values, MAX_VALUES)}` : '';
  switch (meaning.kind) {
    case 'request': {
      const { code, start, count } = meaning.ask;
      const asked = t('monitor.request', {
        function: t(`function.${code as FunctionCode}`),
        count,
        start: hexWord(start),
      });
      return asked + namesText(meaning.ask) + values;
    }
    case 'reply': {
      const skipped =
        meaning.strayBytes > 0 ? `; ${t('monitor.strayBytes', { count: meaning.strayBytes })}` : '';
      return t('monitor.reply', { latency: formatMilliseconds(meaning.latencyMs) }) + values + skipped;
    }
    case 'problem':
      return failureText(meaning.problem, meaning.ask);
    case 'other-function':
      return t('monitor.other-function', { code: meaning.code });
    default:
      return t(`monitor.${meaning.kind}`);
  }
}

export function directionText({ meaning, overheard }: Frame): string {
  if (overheard) return t(meaning.kind === 'request' ? 'monitor.otherAsks' : 'monitor.heard');
  return t(meaning.kind === 'request' ? 'monitor.sent' : 'monitor.heard');
}

export function isTrouble({ meaning }: Frame): boolean {
  return meaning.kind !== 'request' && meaning.kind !== 'reply' && meaning.kind !== 'other-function';
}

/** Oldest first, one frame a line, with tabs between the columns. */
export function framesAsText(frames: readonly Frame[]): string {
  const line = (frame: Frame): string =>
    [
      new Date(frame.time).toISOString(),
      directionText(frame),
      frame.address ?? '',
      lineLabel(frame.line),
      frame.hex,
      meaningText(frame.meaning),
    ].join('\t');
  return frames.map((frame) => `${line(frame)}\r\n`).join('');
}
