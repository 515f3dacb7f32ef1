export const siteFiles = {} as const;
