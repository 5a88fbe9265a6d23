export interface Span {
  start: number;
  end: number;
}

// A prompt is often built with JSON.stringify or a template that escapes, and the span must survive that.
const OPENS = String.raw`(?:<|&lt;|\\{1,8}u003[cC])`;
const QUOTE = String.raw`(?:\\{0,15}"|&quot;|&#34;)`;
const CLOSES = String.raw`(?:>|&gt;|\\{1,8}u003[eE])`;
const OPENING_TAG = new RegExp(
  String.raw`${OPENS}([\w.:-]{1,64}) nonce=(${QUOTE}[0-9a-f]{16}${QUOTE}${CLOSES})`,
  'g',
);

/** The tags that `untrusted()` writes. `label` must match `[\w.:-]{1,64}`, and `nonce` be 16 hex digits. */
export function boundaryTags(label: string, nonce: string): [open: string, close: string] {
  return [`<${label} nonce="${nonce}">`, `</${label} nonce="${nonce}">`];
}

/** Where a text holds content wrapped by `untrusted()`. A span that is never closed runs to the end. */
export function findUntrustedSpans(text: string): Span[] {
  const spans: Span[] = [];
  if (!text.includes(' nonce=')) return spans;
  OPENING_TAG.lastIndex = 0;
  for (let open = OPENING_TAG.exec(text); open; open = OPENING_TAG.exec(text)) {
    const close = `/${open[1]} nonce=${open[2]}`;
    const at = text.indexOf(close, open.index);
    const end = at < 0 ? text.length : at + close.length;
    spans.push({ start: open.index, end });
    OPENING_TAG.lastIndex = end;
  }
  return spans;
}
