export const siteScreens = {} as const;
