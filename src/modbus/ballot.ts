/**
 * Picks a read's own answer from several, while a lost reply could still turn up as one of them. A late reply
 * cannot win: it would have to say what the instrument has just said too, or lie between two things that it has.
 */
import type { Debt } from './peer';
import type { Reply } from './reply';
import type { Request } from './request';

/** The answers to one read, after which they are taken never to agree. */
const MOST_ANSWERS = 10;

/** Each answer more is another that can be lost, so scattered losses are outvoted only up to this many. */
const MOST_STRAYS = 2;

interface Doubt {
  /** How many answers may be one and the same earlier read's. */
  readonly strays: number;
  /** They can only be to this very read, so that no more than a value's age is in doubt. */
  readonly sameRead: boolean;
}

export function doubtAbout(debts: readonly Debt[], { pdu }: Request, silencesInARow: number): Doubt {
  const reads = debts.map(({ request }) => request.pdu.join());
  const most = Math.max(...reads.map((read) => reads.filter((other) => other === read).length));
  return {
    strays: Math.max(Math.min(most, MOST_STRAYS), Math.min(silencesInARow, debts.length)),
    sameRead: reads.every((read) => read === pdu.join()),
  };
}

function wordsOf(data: Uint8Array): number[] {
  return Array.from(
    { length: Math.ceil(data.length / 2) },
    (_, index) => ((data[2 * index] ?? 0) << 8) | (data[2 * index + 1] ?? 0),
  );
}

/** With as many on either side as there may be strays, whichever byte is the high one, and signed or not. */
function liesAmong(word: number, others: readonly number[], strays: number): boolean {
  const enough = (test: (other: number) => boolean): boolean => others.filter(test).length >= strays;
  if (enough((other) => other === word)) return true;
  const between = (as: (word: number) => number): boolean =>
    enough((other) => as(other) <= as(word)) && enough((other) => as(other) >= as(word));
  const keepsSteady = (mask: number): boolean =>
    new Set(others.map((other) => other & mask)).size > 1 || ((others[0] ?? 0) & mask) === (word & mask);
  return between((it) => it) && between((it) => it ^ 0x8000) && keepsSteady(0xff00) && keepsSteady(0x00ff);
}

function isBorneOut(answer: Reply, others: readonly Reply[], { strays, sameRead }: Doubt): boolean {
  const alike = others.filter(({ exception }) => exception === answer.exception);
  if (alike.length < strays) return false;
  const theirs = alike.map(({ data }) => wordsOf(data));
  const moving = wordsOf(answer.data)
    .map((word, index) => ({ word, others: theirs.map((words) => words[index] ?? NaN) }))
    .filter(({ word, others }) => others.some((other) => other !== word));
  const isAmong = ({ word, others }: (typeof moving)[number]): boolean => liesAmong(word, others, strays);
  if (moving.every(isAmong)) return true;
  // With several noisy values, one answer is seldom the middle one in all. Any is a true one, so the first will do.
  const [first] = moving;
  return sameRead && first !== undefined && !first.others.includes(first.word) && isAmong(first);
}

export class Ballot {
  private readonly answers: Reply[] = [];

  get size(): number {
    return this.answers.length;
  }

  get isFull(): boolean {
    return this.answers.length >= MOST_ANSWERS;
  }

  add(answer: Reply): void {
    this.answers.push(answer);
  }

  winner(doubt: Doubt): Reply | undefined {
    const others = (answer: Reply): Reply[] => this.answers.filter((other) => other !== answer);
    // An instrument that answers in order gives its old replies first, so those never win.
    return this.answers.slice(doubt.strays).findLast((answer) => isBorneOut(answer, others(answer), doubt));
  }
}
