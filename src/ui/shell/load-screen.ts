import { useOtherScreens } from '../../i18n/language';

/** Loads a screen or dialog that is no part of the first load, and the texts that it needs. */
export async function loadScreen<Module>(load: () => Promise<Module>): Promise<Module> {
  const [module] = await Promise.all([load(), useOtherScreens()]);
  return module;
}
