import { BaseChatModel } from '@langchain/core/language_models/chat_models';
import { AIMessageChunk, type BaseMessage } from '@langchain/core/messages';
import { ChatGenerationChunk, type ChatResult } from '@langchain/core/outputs';

/** A stand-in for the providers whose answers are lists of content blocks. Each reply is a list of chunks. */
export class BlockModel extends BaseChatModel {
  readonly prompts: BaseMessage[][] = [];
  readonly #replies: object[][];

  constructor(replies: object[][]) {
    super({});
    this.#replies = replies;
  }

  _llmType(): string {
    return 'blocks';
  }

  override bindTools(): this {
    return this;
  }

  async _generate(prompt: BaseMessage[]): Promise<ChatResult> {
    return { generations: [this.#next(prompt).reduce((all, chunk) => all.concat(chunk))] };
  }

  override async *_streamResponseChunks(prompt: BaseMessage[]): AsyncGenerator<ChatGenerationChunk> {
    yield* this.#next(prompt);
  }

  #next(prompt: BaseMessage[]): ChatGenerationChunk[] {
    this.prompts.push(prompt);
    const chunks = this.#replies.shift() ?? [];
    return chunks.map((fields) => new ChatGenerationChunk({ text: '', message: new AIMessageChunk(fields) }));
  }
}
