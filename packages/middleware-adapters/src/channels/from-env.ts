import { type Approver, LockgateError } from '@lockgate/core-types';
import { type Environment, errorMessage, processEnv } from '@lockgate/core-types/kit';
import { type SlackApproverOptions, slackApprover } from './slack.js';
import { type TelegramApproverOptions, telegramApprover } from './telegram.js';
import { type WebhookApproverOptions, webhookApprover } from './webhook.js';

export type ApprovalChannel = 'slack' | 'telegram' | 'http';

interface Channel {
  /** The variable of each option. */
  readonly variables: Readonly<Record<string, string>>;
  create(options: SlackApproverOptions | TelegramApproverOptions | WebhookApproverOptions): Approver;
}

const CHANNELS: Readonly<Record<ApprovalChannel, Channel>> = {
  slack: {
    create: slackApprover,
    variables: {
      token: 'LOCKGATE_SLACK_BOT_TOKEN',
      channel: 'LOCKGATE_SLACK_CHANNEL',
      approvers: 'LOCKGATE_SLACK_APPROVERS',
      baseUrl: 'LOCKGATE_SLACK_BASE_URL',
    },
  },
  telegram: {
    create: telegramApprover,
    variables: {
      token: 'LOCKGATE_TELEGRAM_BOT_TOKEN',
      chatId: 'LOCKGATE_TELEGRAM_CHAT_ID',
      approvers: 'LOCKGATE_TELEGRAM_APPROVERS',
      baseUrl: 'LOCKGATE_TELEGRAM_BASE_URL',
    },
  },
  http: {
    create: webhookApprover,
    variables: {
      url: 'LOCKGATE_WEBHOOK_URL',
      secret: 'LOCKGATE_WEBHOOK_SECRET',
      approvers: 'LOCKGATE_WEBHOOK_APPROVERS',
    },
  },
};

/**
 * Makes a channel's approver from the `LOCKGATE_SLACK_`, `LOCKGATE_TELEGRAM_` or `LOCKGATE_WEBHOOK_` variables.
 *
 * @example
 * const gate = new ApprovalGate({ approver: approverFromEnv('slack') });
 */
export function approverFromEnv(kind: ApprovalChannel, env: Environment = processEnv()): Approver {
  if (!Object.hasOwn(CHANNELS, kind)) {
    throw new LockgateError('config.invalid', 'The approval channel must be slack, telegram or http.');
  }
  const { create, variables } = CHANNELS[kind];
  const options: Record<string, unknown> = {};
  for (const [option, variable] of Object.entries(variables)) {
    const value = env[variable]?.trim() || undefined;
    options[option] = option === 'approvers' ? value?.split(',').map((name) => name.trim()) : value;
  }
  try {
    return create(options as never);
  } catch (cause) {
    // The factory names its options, and here the user set variables.
    const problems = errorMessage(cause)
      .replace(/^\w+\(\): /, '')
      .replace(/"(\w+)(?:\.\d+)?"/g, (quoted, option: string) => variables[option] ?? quoted);
    throw new LockgateError('config.invalid', `Approval by ${kind}: ${problems}`, { cause });
  }
}
