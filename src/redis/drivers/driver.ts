/** The little that a cache needs of a client. Strings come back as strings, whatever its settings. */
export interface Driver {
  readonly isCluster: boolean;
  mget(keys: string[]): Promise<(string | null)[]>;
  eval(script: string, keys: string[], args: string[]): Promise<unknown>;
  /** Makes a subscriber that is not yet connected. Missing if the client cannot be duplicated. */
  readonly subscriber: ((events: SubscriberEvents) => Promise<Subscriber>) | undefined;
}

export interface SubscriberEvents {
  onMessage(channel: string, message: string): void;
  onLoss(cause: unknown): void;
}

/**
 * One connection to one server, closed at its first loss. A cluster's own subscriber will not do: it
 * moves between nodes without a word, and the messages of the gap are gone.
 */
export interface Subscriber {
  connect(): Promise<unknown>;
  subscribe(channel: string): Promise<unknown>;
  unsubscribe(channel: string): Promise<unknown>;
  ping(): Promise<unknown>;
  /** Safe in any state. */
  close(): void;
}
