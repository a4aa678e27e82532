// Adds up the events of any number of caches, for a page in the text format of Prometheus.
import type { CacheEvent } from 'pyfunctools';

export function cacheMetrics() {
  const totals = new Map<string, number>();
  const add = (series: string, amount: number) => totals.set(series, (totals.get(series) ?? 0) + amount);

  function onEvent(event: CacheEvent): void {
    const labels = `{cache="${event.name}",outcome="${event.type}"}`;
    if (event.type === 'loaded' || event.type === 'failed') {
      add(`cache_loads_total${labels}`, 1);
      add(`cache_load_seconds_total${labels}`, event.ms / 1_000);
    } else {
      add(`cache_calls_total${labels}`, 1);
    }
  }

  // Sorted, since the lines of one metric must stand together.
  const page = () =>
    Array.from(totals, ([series, total]) => `${series} ${total}\n`)
      .sort()
      .join('');

  return { onEvent, page };
}
