export const siteFilters = {} as const;
