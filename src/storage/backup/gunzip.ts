/** The browser unpacks each piece that it is given at once, and deflate can swell a thousandfold. */
const PIECE_BYTES = 16_384;

/** Unpacks no further ahead than its reader has come. */
export async function* gunzip(packed: Blob): AsyncGenerator<Uint8Array> {
  const pieces = new TransformStream<Uint8Array<ArrayBuffer>, BufferSource>({
    transform(bytes, controller) {
      for (let start = 0; start < bytes.length; start += PIECE_BYTES)
        controller.enqueue(bytes.subarray(start, start + PIECE_BYTES));
    },
  });
  yield* packed.stream().pipeThrough(pieces).pipeThrough(new DecompressionStream('gzip'));
}
