import { clearTimeout, setImmediate, setTimeout } from 'node:timers';

/** The reply, or a rejection after `ms`. The command is not withdrawn: Redis may still run it, any time later. */
export function within<T>(ms: number, reply: Promise<T>, onOverdue?: () => void): Promise<T> {
  return new Promise((resolve, reject) => {
    let isSettled = false;
    // Timers run before sockets are read. After a busy spell the reply may be there already, so look first.
    const timer = setTimeout(setImmediate, ms, () => {
      if (isSettled) return;
      onOverdue?.();
      reject(new Error(`no reply within ${ms} ms`));
    });
    reply.then(
      (value) => {
        isSettled = true;
        clearTimeout(timer);
        resolve(value);
      },
      (error) => {
        isSettled = true;
        clearTimeout(timer);
        reject(error);
      },
    );
  });
}
