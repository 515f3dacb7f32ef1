import { html } from 'lit';
import { formatDateTime } from '../../i18n/format';
import { t } from '../../i18n/translate';
import { fail } from '../../model/problem';
import type { Site, SiteDetails } from '../../model/site';
import { numberedSiteName } from '../../rules/sites';
import { app } from '../app';
import { openDialog } from '../parts/dialog';
import { form, type FormField, type FormValues } from '../parts/form';
import { siteName } from '../parts/places';

function detailFields(site: Partial<SiteDetails>, placeholder?: string): FormField[] {
  return [
    { key: 'name', kind: 'text', label: t('field.name'), initial: site.name, placeholder, wide: true },
    {
      key: 'place',
      kind: 'text',
      label: t('site.place'),
      hint: t('site.placeHint'),
      initial: site.place,
      wide: true,
    },
    { key: 'note', kind: 'text', label: t('site.note'), initial: site.note, wide: true },
  ];
}

function detailsOf({ name, place, note }: FormValues): SiteDetails {
  return { name: String(name), place: String(place), note: String(note) };
}

function nextName(sites: readonly Site[]): string {
  let number = sites.length + 1;
  while (sites.some(({ name }) => name === numberedSiteName(number))) number++;
  return numberedSiteName(number);
}

function seemsElsewhere(): boolean {
  const { siteNotice, instruments = [] } = app.state ?? {};
  const read = instruments.filter(({ latest, gap }) => latest && !gap);
  return siteNotice?.kind === 'looks-new' || (read.length > 0 && read.every(({ mayBe }) => mayBe));
}

export function openAddDialog(here = seemsElsewhere()): void {
  const { sites = [], instruments = [], connectedAt } = app.state ?? {};
  const name = nextName(sites);
  const hasRead =
    connectedAt !== undefined && instruments.some(({ latest }) => (latest?.time ?? 0) >= connectedAt);
  const along: FormField = {
    key: 'here',
    kind: 'check',
    label: t('site.along', { time: formatDateTime(connectedAt ?? 0) }),
    hint: t('site.along.hint'),
    initial: here ? 'on' : '',
    wide: true,
  };
  openDialog(t('site.addTitle'), (close) =>
    form({
      fields: () => [...detailFields({}, siteName({ name })), ...(hasRead ? [along] : [])],
      async submit(values) {
        if (app.state?.instruments.some(({ underTest, gap }) => underTest && !gap))
          return fail({ code: 'site-calibrating' });
        const details = detailsOf(values);
        app.notify(undefined);
        return app.sites.add(
          { ...details, name: details.name.trim() || name },
          hasRead ? values.here === 'on' : here,
        );
      },
      submitLabel: t('add.submit'),
      binding: true,
      close,
    }),
  );
}

export function openEditDialog(site: Site): void {
  const shown = siteName(site);
  openDialog(t('site.editTitle', { name: shown }), (close) =>
    form({
      fields: () => detailFields({ ...site, name: shown }),
      submit: (values) =>
        app.sites.change(site.id, {
          ...detailsOf(values),
          ...(values.name === shown && { name: site.name }),
        }),
      close,
    }),
  );
}

export function openMergeDialog(site: Site, others: readonly Site[]): void {
  const name = siteName(site);
  const choices = others.map((other) => ({ value: other.id, label: siteName(other) }));
  openDialog(
    t('site.mergeTitle', { name }),
    (close) =>
      html`<p>${t('site.mergeText', { name })}</p>
        ${form({
          fields: () => [{ key: 'into', kind: 'choice', label: t('site.mergeInto'), choices, wide: true }],
          submit: ({ into }) => app.sites.merge(site.id, String(into)),
          submitLabel: t('site.mergeSubmit'),
          danger: true,
          binding: true,
          close,
        })}`,
  );
}
