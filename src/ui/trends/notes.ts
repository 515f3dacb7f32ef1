import { html } from 'lit';
import { problemText } from '../../i18n/describe';
import { formatDateTime } from '../../i18n/format';
import { t } from '../../i18n/translate';
import { newId } from '../../model/id';
import type { Result } from '../../model/problem';
import type { Note } from '../../model/record';
import { app } from '../app';
import { openDialog } from '../parts/dialog';
import { form } from '../parts/form';
import type { Feed } from './feed';
import { control, dialogForm, timeField, timeIn } from './time-form';

const LONGEST_NOTE = 2000;

function noteDialog(title: string, feed: Feed, note: Note): void {
  const save = async (entered: HTMLFormElement): Promise<string | undefined> => {
    const text = control(entered, 'text').value.trim();
    if (text === '') return t('trends.note.empty');
    const time = timeIn(entered, 'time', note.time);
    const updatedAt = Math.max(Date.now(), note.updatedAt + 1);
    const saved = await app.trends.saveNote({ ...note, time, text, updatedAt });
    if (!saved.ok) return problemText(saved.problem);
    if (time < feed.range.from || time > feed.range.to) {
      app.notify({ tone: 'info', text: t('trends.note.elsewhere', { time: formatDateTime(time) }) });
    }
    return undefined;
  };
  const fields = html`<label class="field">
      ${t('trends.kind.note')}
      <textarea name="text" rows="3" maxlength=${LONGEST_NOTE} .defaultValue=${note.text}></textarea>
    </label>
    ${timeField('time', t('trends.events.time'), note.time)}`;
  openDialog(title, (close) => dialogForm(fields, t('action.save'), save, close));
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
