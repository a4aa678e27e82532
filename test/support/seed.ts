import fc from 'fast-check';

// Runs repeat exactly. Set SEED to explore other cases.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 314) });
