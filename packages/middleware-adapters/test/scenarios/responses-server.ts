import { randomUUID } from 'node:crypto';
import { serveApi } from '../loopback.js';

type Item = { type: string; id: string; [field: string]: unknown };

const item = (type: string, fields: object): Item => ({
  type,
  id: `item_${randomUUID().slice(0, 8)}`,
  ...fields,
});

/** Output items of OpenAI's Responses API. */
export const items = {
  message: (text: string): Item =>
    item('message', {
      role: 'assistant',
      status: 'completed',
      content: [
        {
          type: 'output_text',
          text,
          annotations: [],
          logprobs: [{ token: text, logprob: 0, top_logprobs: [] }],
        },
      ],
    }),
  reasoning: (text: string): Item =>
    item('reasoning', { summary: [{ type: 'summary_text', text }], encrypted_content: 'sealed' }),
  search: (): Item =>
    item('web_search_call', { status: 'completed', action: { type: 'search', query: 'news' } }),
  call: (name: string, args: object): Item =>
    item('function_call', {
      name,
      arguments: JSON.stringify(args),
      call_id: randomUUID(),
      status: 'completed',
    }),
  shell: (command: string): Item =>
    item('shell_call', { call_id: randomUUID(), status: 'completed', action: { commands: [command] } }),
};

function* eventsOf(each: Item, output_index: number): Generator<object> {
  const [part] = (each.content ?? each.summary ?? []) as Array<{ text: string }>;
  const at = { output_index, item_id: each.id, content_index: 0, summary_index: 0 };
  const empty = { message: { content: [] }, reasoning: { summary: [] }, function_call: { arguments: '' } }[
    each.type
  ];
  yield { type: 'response.output_item.added', output_index, item: { ...each, ...empty } };
  const type =
    each.type === 'message' ? 'response.output_text.delta' : 'response.reasoning_summary_text.delta';
  for (const delta of part?.text.match(/.{1,5}/gs) ?? []) yield { type, ...at, delta };
  if (each.arguments) yield { type: 'response.function_call_arguments.delta', ...at, delta: each.arguments };
  yield { type: 'response.output_item.done', output_index, item: each };
}

export interface ResponsesRequest {
  input: unknown[];
  tools?: Array<{ type: string; name?: string }>;
  stream?: boolean;
}

/** Serves the Responses API on loopback, whole or streamed. Each reply is a list of output items. */
export async function serveResponses(
  ...replies: Item[][]
): Promise<{ baseURL: string; requests: ResponsesRequest[] }> {
  const requests: ResponsesRequest[] = [];
  const baseURL = await serveApi(({ body }) => {
    const request: ResponsesRequest = JSON.parse(body);
    requests.push(request);
    const output = replies.shift();
    if (!output)
      return Response.json({ error: { message: 'The script has no reply left.' } }, { status: 400 });
    const usage = { input_tokens: 100, output_tokens: 20, total_tokens: 120 };
    const response = {
      id: `resp_${randomUUID()}`,
      object: 'response',
      model: 'test',
      status: 'completed',
      output,
      usage,
    };
    if (!request.stream) return Response.json(response);
    const events = [
      { type: 'response.created', response: { ...response, status: 'in_progress', output: [] } },
      ...output.flatMap((each, index) => [...eventsOf(each, index)]),
      { type: 'response.completed', response },
    ];
    const text = events.map((event) => `data: ${JSON.stringify(event)}\n\n`).join('');
    return new Response(text, { headers: { 'content-type': 'text/event-stream' } });
  });
  return { baseURL, requests };
}
