import { app } from '../../app';
import { loadWords } from '../../../i18n/describe';
import type { Configuration } from '../../../instruments/configuration';
import { viewsOf, type Views } from '../../instruments/views';
import './settings.css';

/** All that the page needs to show a model's settings. */
export interface ModelSettings extends Pick<Configuration, 'settings' | 'access'> {
  readonly views: Views;
}

/** Its words can be shown once this has resolved. An unknown device has no settings. */
export async function modelSettings(model: string): Promise<ModelSettings> {
  const [configuration, views] = await Promise.all([
    app.catalogue.driverFor(model)?.configuration(),
    viewsOf(model),
    loadWords(model),
  ]);
  return { settings: configuration?.settings ?? [], access: configuration?.access, views };
}
