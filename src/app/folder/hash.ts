export async function hashOf(content: Blob): Promise<string> {
  const digest = await crypto.subtle.digest('SHA-256', await content.arrayBuffer());
  return btoa(String.fromCharCode(...new Uint8Array(digest, 0, 18)));
}

export function hashOfData(data: unknown): Promise<string> {
  return hashOf(new Blob([JSON.stringify(data)]));
}

export async function startsWith(content: Blob, start: Blob): Promise<boolean> {
  return start.size <= content.size && (await hashOf(start)) === (await hashOf(content.slice(0, start.size)));
}
