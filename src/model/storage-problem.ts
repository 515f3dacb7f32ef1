export type StorageProblem =
  { readonly code: 'storage-failed'; readonly detail: string } | { readonly code: 'storage-newer' };
