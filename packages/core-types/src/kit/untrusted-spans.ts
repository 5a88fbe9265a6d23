export interface Span {
  start: number;
  end: number;
}

const OPENING_TAG = /<([\w.:-]{1,64}) nonce="([0-9a-f]{16})">/g;

/** The tags that `untrusted()` writes. `label` must match `[\w.:-]{1,64}`, and `nonce` be 16 hex digits. */
export function boundaryTags(label: string, nonce: string): [open: string, close: string] {
  return [`<${label} nonce="${nonce}">`, `</${label} nonce="${nonce}">`];
}

/** Where a text holds content wrapped by `untrusted()`. A span that is never closed runs to the end. */
export function findUntrustedSpans(text: string): Span[] {
  const spans: Span[] = [];
  if (!text.includes(' nonce="')) return spans;
  OPENING_TAG.lastIndex = 0;
  for (let open = OPENING_TAG.exec(text); open; open = OPENING_TAG.exec(text)) {
    const [, close] = boundaryTags(open[1] as string, open[2] as string);
    const at = text.indexOf(close, open.index);
    const end = at < 0 ? text.length : at + close.length;
    spans.push({ start: open.index, end });
    OPENING_TAG.lastIndex = end;
  }
  return spans;
}
