import type { Orders, Outcome } from './chunk-reader.js';

/** A chunk on offer. The orders come only when they change. */
export interface Offer {
  readonly slot: number;
  readonly ticket: number;
  readonly end: number;
  readonly orders?: Orders;
}

export interface Answer {
  readonly slot: number;
  readonly outcome: Outcome | undefined;
}

/** Sent to a worker, which sends it back to show that it is alive. */
export const PING = 'ping';
