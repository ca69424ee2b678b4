/**
 * Intake's part in a backup: whether a receipt is of an event that the backup has. A later one would make the retry of
 * a lost request look done.
 */
export function isReceiptWithin(lastEvent: number, entry: Uint8Array): boolean {
  const { value } = JSON.parse(Buffer.from(entry).toString()) as { value: { position: number } };
  return value.position <= lastEvent;
}
