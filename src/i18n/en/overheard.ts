export const overheard = {} as const;
