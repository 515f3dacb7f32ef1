import { html } from 'lit';
import { formatDateTime } from '../../i18n/format';
import { t } from '../../i18n/translate';
import { newId } from '../../model/id';
import type { Result } from '../../model/problem';
import type { Note } from '../../model/record';
import { app } from '../app';
import { openDialog } from '../parts/dialog';
import { form, type FormField, type FormValues } from '../parts/form';
import type { Feed } from './feed';

const LONGEST_NOTE = 2000;

function noteDialog(title: string, feed: Feed, note: Note): void {
  const fields: FormField[] = [
    {
      kind: 'lines',
      key: 'text',
      label: t('trends.kind.note'),
      initial: note.text,
      maxLength: LONGEST_NOTE,
      rule: (text) => (String(text).trim() === '' ? t('trends.note.empty') : undefined),
    },
    { kind: 'time', key: 'time', label: t('trends.events.time'), initial: note.time },
  ];
  const submit = async (values: FormValues): Promise<Result> => {
    const [text, time] = [String(values['text']).trim(), Number(values['time'])];
    const updatedAt = Math.max(Date.now(), note.updatedAt + 1);
    const saved = await app.trends.saveNote({ ...note, time, text, updatedAt });
    if (saved.ok && (time < feed.range.from || time > feed.range.to))
      app.notify({ tone: 'info', text: t('trends.note.elsewhere', { time: formatDateTime(time) }) });
    return saved;
  };
  openDialog(title, (close) => form({ fields: () => fields, submit, close }));
}

export function addNote(feed: Feed, time: number): void {
  noteDialog(t('trends.note.add'), feed, { id: newId(), time, text: '', updatedAt: 0 });
}

export function editNote(feed: Feed, note: Note): void {
  noteDialog(t('trends.note.editTitle'), feed, note);
}

export function deleteNote({ id, text }: Note): void {
  const submit = (): Promise<Result> => app.trends.deleteNote(id);
  openDialog(
    t('trends.note.deleteTitle'),
    (close) =>
      html`<p>${text}</p>
        ${form({ fields: () => [], submit, submitLabel: t('trends.note.delete'), danger: true, close })}`,
  );
}
