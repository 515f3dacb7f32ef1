export type FolderProblem =
  | { readonly code: 'folder-permission' | 'folder-missing'; readonly folder: string }
  | { readonly code: 'folder-failed'; readonly file: string; readonly detail: string }
  | { readonly code: 'folder-full'; readonly file: string }
  | { readonly code: 'folder-stuck' };
